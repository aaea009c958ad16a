package io.posebound.device;

import io.posebound.host.ErrorLog;
import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;

/** Tells systemd how the service is doing, by the sd_notify protocol. One thread calls it. */
public final class ServiceManager {
    /** Half the period is the least that systemd asks for; a quarter leaves room for a missed turn. */
    private static final double FEEDS_PER_PERIOD = 4;

    private final Consumer<String> socket;
    private final double feedPeriodS;
    private double fedS = Double.NEGATIVE_INFINITY;
    private String status = "";

    ServiceManager(Consumer<String> socket, Map<String, String> environment, long pid) {
        this.socket = socket;
        String micros = environment.getOrDefault("WATCHDOG_USEC", "");
        boolean ours = environment.getOrDefault("WATCHDOG_PID", "" + pid).equals("" + pid);
        feedPeriodS = ours && micros.matches("\\d+") ? Double.parseDouble(micros) / 1e6 / FEEDS_PER_PERIOD : Double.NaN;
    }

    /** The manager that the environment names. Without one, nothing is sent. */
    public static ServiceManager of(Map<String, String> environment, ErrorLog errors) throws IOException {
        String address = environment.getOrDefault("NOTIFY_SOCKET", "");
        Consumer<String> socket = address.isEmpty() ? message -> {} : NotifySocket.open(address, errors)::send;
        return new ServiceManager(socket, environment, ProcessHandle.current().pid());
    }

    public void ready() {
        socket.accept("READY=1");
    }

    /** Sets the line that {@code systemctl status} shows. */
    public void status(String line) {
        if (!line.equals(status)) {
            status = line;
            socket.accept("STATUS=" + line.replace('\n', ' '));
        }
    }

    /** To be called only when all stages have made progress. */
    public void feedWatchdog(double nowS) {
        if (nowS - fedS >= feedPeriodS) {
            fedS = nowS;
            socket.accept("WATCHDOG=1");
        }
    }

    public void stopping() {
        socket.accept("STOPPING=1");
    }
}
