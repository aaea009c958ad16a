package io.posebound.benchmark;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A process under measurement, which ends when this one does. */
final class Child implements AutoCloseable {
    private static final long PATIENCE_S = 10;

    private final Path log;
    private final long startNs;
    private final Process process;
    private final Thread reaper;

    Child(List<String> command, Path log) throws IOException {
        this.log = log;
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(log.toFile());
        builder.environment().remove("NOTIFY_SOCKET");
        startNs = System.nanoTime();
        process = builder.start();
        reaper = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(reaper);
    }

    /** {@code bin/posebound}, which replaces itself by the JVM. */
    static List<String> posebound(String... arguments) throws IOException {
        String launcher = System.getProperty("posebound.launcher");
        if (launcher == null) {
            throw new IOException("the launcher is unknown; run bin/benchmark");
        }
        List<String> command = new ArrayList<>(List.of(launcher));
        command.addAll(List.of(arguments));
        return command;
    }

    /** A class of this build, in a JVM with the options of this one, which are the launcher's. */
    static List<String> java(Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        return command;
    }

    long startNs() {
        return startNs;
    }

    BufferedReader output() {
        return process.inputReader(StandardCharsets.UTF_8);
    }

    /** Infinite once the process has ended. */
    double residentMegabytes() {
        return megabytes("VmRSS:");
    }

    double peakResidentMegabytes() {
        return megabytes("VmHWM:");
    }

    void requireAlive() throws IOException {
        if (!process.isAlive()) {
            throw failure("has ended");
        }
    }

    void awaitSuccess() throws IOException, InterruptedException {
        if (process.waitFor() != 0) {
            throw failure("exited with " + process.exitValue());
        }
    }

    IOException failure(String what) {
        return new IOException("the process " + what + "; see " + log);
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit()
                .completeOnTimeout(process, PATIENCE_S, TimeUnit.SECONDS)
                .join();
        process.destroyForcibly();
        Runtime.getRuntime().removeShutdownHook(reaper);
    }

    private double megabytes(String field) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
                    .filter(line -> line.startsWith(field))
                    .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6)
                    .findFirst()
                    .orElse(Double.POSITIVE_INFINITY);
        } catch (IOException ended) {
            return Double.POSITIVE_INFINITY;
        }
    }
}
