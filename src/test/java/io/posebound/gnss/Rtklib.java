package io.posebound.gnss;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** RTKLIB's programs, from Debian's rtklib. Tests that need one skip where it is absent. */
public final class Rtklib {
    private Rtklib() {}

    public static Process start(String program, String... arguments) throws IOException {
        Path path = Path.of("/usr/bin", program);
        assumeTrue(Files.isExecutable(path), "skipped: RTKLIB's " + program + " is absent");
        List<String> command = new ArrayList<>(List.of(path.toString()));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    public static void convbin(String... arguments) throws IOException, InterruptedException {
        assertEquals(0, start("convbin", arguments).waitFor());
    }
}
