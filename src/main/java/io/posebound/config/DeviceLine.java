package io.posebound.config;

import io.posebound.host.Endpoint;
import java.nio.file.Files;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a device is connected.
 *
 * @param port with links unresolved; null if the configuration is only for files
 */
public record DeviceLine(@Nullable Endpoint port, int baud) {
    private static final int DEFAULT_BAUD = 115_200;
    private static final int LAST_PORT = 65_535;
    private static final Pattern TCP = Pattern.compile("(?i)tcp://([\\w.-]+|\\[[0-9a-f:.]+]):(\\d{1,5})/?");
    private static final Pattern USUAL_INTERFACE = Pattern.compile("[a-z]{0,4}can\\d{1,4}");
    private static final Pattern ANY_INTERFACE = Pattern.compile("(?i)socketcan://([\\w.-]{1,15})");

    static DeviceLine read(Section device, Function<Value, Endpoint> port) {
        return new DeviceLine(
                device.get("port").map(port).orElse(null), device.integer("baud", 1_200, 12_000_000, DEFAULT_BAUD));
    }

    static Endpoint receiver(Value value) {
        Matcher tcp = TCP.matcher(value.text());
        int port = tcp.matches() ? Integer.parseInt(tcp.group(2)) : 0;
        return port >= 1 && port <= LAST_PORT
                ? new Endpoint.Tcp(tcp.group(1), port)
                : serial(value, "a serial port's path, or \"tcp://HOST:PORT\"");
    }

    /** A link that is called can0, and lies beside the configuration, is still a serial port. */
    static Endpoint bus(Value value) {
        Matcher named = ANY_INTERFACE.matcher(value.text());
        if (named.matches()) {
            return new Endpoint.CanInterface(named.group(1));
        } else if (USUAL_INTERFACE.matcher(value.text()).matches() && !Files.isSymbolicLink(value.path())) {
            return new Endpoint.CanInterface(value.text());
        }
        return serial(value, "a serial port's path, an interface such as \"can0\", or \"socketcan://NAME\"");
    }

    private static Endpoint serial(Value value, String wanted) {
        if (value.text().matches("(?is)(\\w+://|tcp:|[\\d.]+:\\d).*")) {
            throw value.error("is not an address that this device can have", "Give " + wanted);
        }
        return new Endpoint.Serial(value.path());
    }
}
