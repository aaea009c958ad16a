package io.posebound.sim.bench;

import io.posebound.cli.Main;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** {@code posebound run} in a process of its own, which ends when this one does. */
final class DaemonProcess {
    private static final long PATIENCE_S = 10;

    private final Process process;
    private final Thread logCopier;
    private final Thread reaper;
    private final long[] usualFileLimit = new long[2];
    private boolean diskFull;

    DaemonProcess(Path configuration, Path log, Map<String, String> environment) throws IOException {
        List<String> command = new ArrayList<>(launcher());
        command.addAll(List.of("run", "--config", configuration.toString()));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().remove("NOTIFY_SOCKET");
        builder.environment().putAll(environment);
        process = builder.start();
        reaper = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(reaper);
        // The log comes through a pipe, as under systemd, so that a full disk does not silence it.
        logCopier = new Thread(() -> copyLog(log), "daemon log");
        logCopier.setDaemon(true);
        logCopier.start();
    }

    boolean isAlive() {
        return process.isAlive();
    }

    /** Makes each write that would lengthen a file fail, by the process's file size limit, which needs no privilege. */
    void setDiskFull(boolean full) {
        if (full != diskFull) {
            int pid = (int) process.pid();
            if (full) {
                Libc.C.prlimit64(pid, Libc.RLIMIT_FSIZE, null, usualFileLimit);
            }
            Libc.C.prlimit64(pid, Libc.RLIMIT_FSIZE, full ? new long[] {0, usualFileLimit[1]} : usualFileLimit, null);
            diskFull = full;
        }
    }

    /** Sends SIGTERM, and tells whether that was enough to end the process. */
    boolean terminate() {
        process.toHandle().destroy();
        boolean obeyed = awaitEnd();
        kill();
        return obeyed;
    }

    /** Sends SIGKILL. */
    void kill() {
        process.toHandle().destroyForcibly();
        awaitEnd();
        try {
            Runtime.getRuntime().removeShutdownHook(reaper);
        } catch (IllegalStateException shuttingDown) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean awaitEnd() {
        try {
            if (!process.waitFor(PATIENCE_S, TimeUnit.SECONDS)) {
                return false;
            }
            logCopier.join(TimeUnit.SECONDS.toMillis(PATIENCE_S));
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private void copyLog(Path log) {
        try (OutputStream out = Files.newOutputStream(log, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            process.getInputStream().transferTo(out);
        } catch (IOException e) {
            if (process.isAlive()) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** The launcher beside the one that started us, which has the JVM options; without one, plain Java. */
    private static List<String> launcher() {
        String script = System.getProperty("posebound.launcher");
        if (script != null) {
            return List.of(script);
        }
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return List.of(java, "-XX:+UseSerialGC", "-cp", System.getProperty("java.class.path"), Main.class.getName());
    }
}
