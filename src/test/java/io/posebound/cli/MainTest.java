package io.posebound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class MainTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void shouldPrintUsageAndExitWithTwoWithoutArguments() {
        assertEquals(2, execute("posebound"));
        assertEquals("", out.toString());
        assertTrue(err.toString().contains("Usage: posebound"), err::toString);
        for (String command : new String[] {"run", "replay", "fix", "check", "listen", "evaluate", "map"}) {
            assertTrue(err.toString().contains("\n  " + command + " "), command);
        }
    }

    @Test
    void shouldSuggestACommandForAMisspeltOne() {
        assertEquals(2, execute("posebound repaly"));
        assertTrue(err.toString().contains("posebound replay"), err::toString);
    }

    @ParameterizedTest
    @MethodSource("commands")
    void shouldPrintHelp(String command) {
        assertEquals(0, execute(command + " --help"));
        assertTrue(out.toString().startsWith("Usage: " + command + " "), out::toString);
        assertEquals("", err.toString());
    }

    @ParameterizedTest
    @MethodSource("commands")
    void shouldPrintTheVersion(String command) {
        assertEquals(0, execute(command + " --version"));
        assertTrue(out.toString().matches("posebound \\d+\\.\\d+\\.\\d+\\S*\\R"), out::toString);
        assertEquals("", err.toString());
    }

    static Stream<String> commands() {
        return namesUnder(Main.commandLine());
    }

    private static Stream<String> namesUnder(CommandLine command) {
        return Stream.concat(
                Stream.of(command.getCommandSpec().qualifiedName()),
                command.getSubcommands().values().stream().flatMap(MainTest::namesUnder));
    }

    private int execute(String line) {
        return Main.commandLine()
                .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Stream.of(line.split(" ")).skip(1).toArray(String[]::new));
    }
}
