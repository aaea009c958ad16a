package io.posebound.cli;

import io.posebound.input.InputException;
import io.posebound.output.Address;
import io.posebound.output.listen.Listener;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code posebound listen}. */
@Command(
        name = "listen",
        description = {
            "Decodes and shows the datagrams, in any format.",
            "A terminal gets a live view. A pipe or a file gets one record a line, binary datagrams as JSON."
        })
final class ListenCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "HOST:PORT",
            description = "The output's address: unicast, broadcast or a multicast group (default: ${DEFAULT-VALUE}).")
    private String address = Address.DEFAULT.toString();

    @Option(
            names = "--interface",
            paramLabel = "NAME",
            description = "Join the multicast group on this network interface only.")
    private @Nullable String networkInterface;

    @Override
    public Integer call() throws IOException {
        // System.out would hide that the reader of a pipe has gone.
        PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        try (Listener listener = new Listener(parsedAddress(), networkInterface)) {
            if (writesToTerminal()) {
                listener.showLive(
                        out, System.getenv().getOrDefault("NO_COLOR", "").isEmpty());
            } else {
                err.println("posebound: listening on " + address);
                listener.printRecords(out, err);
            }
        }
        return ExitCode.OK;
    }

    private Address parsedAddress() {
        try {
            return Address.parse(address);
        } catch (IllegalArgumentException e) {
            throw new InputException(String.valueOf(e.getMessage()), "Give an address such as " + Address.DEFAULT);
        }
    }

    /** The JDK's console also depends on standard input, so it serves only where Linux cannot be asked. */
    private static boolean writesToTerminal() {
        if ("dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/1")).toString().matches("/dev/(pts/|tty|console).*");
        } catch (IOException e) {
            return hasConsole();
        }
    }

    @SuppressWarnings("SystemConsoleNull") // True to its word on Java 17.
    private static boolean hasConsole() {
        return System.console() != null;
    }
}
