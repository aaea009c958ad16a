package io.posebound.odometry.can;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.odometry.can.SlcanSettings.Dialect;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SlcanCommandsTest {
    private enum Firmware {
        LAWICEL,
        MUTE_LAWICEL,
        CANABLE,
        ELMUE
    }

    private final SlcanDecoder decoder = new SlcanDecoder((frame, adapterMs) -> {});
    private final List<String> received = new ArrayList<>();
    private boolean open;
    private boolean silent;
    private boolean everLoud;
    private boolean busAwake = true;
    private int bootedAtMs;
    private int nowMs;

    @ParameterizedTest
    @EnumSource(names = {"LAWICEL", "MUTE_LAWICEL", "CANABLE"})
    void shouldOpenAnAdapterAndSayUnlessItHasConfirmedSilence(Firmware firmware) {
        SlcanCommands commands = commands(Dialect.AUTO, true);
        run(commands, firmware, 10_000);
        assertTrue(decoder.frames() > 90);
        assertEquals(firmware == Firmware.CANABLE, everLoud);
        assertEquals(firmware != Firmware.LAWICEL, commands.warning().orElse("").contains("other firmware"));
        assertEquals(2, count("C"));
    }

    @ParameterizedTest
    @EnumSource(names = {"LAWICEL", "MUTE_LAWICEL"})
    void shouldStaySilentWheneverTheAdapterFinishesBooting(Firmware firmware) {
        for (int bootMs = 0; bootMs < 1_000; bootMs += 100) {
            open = false;
            silent = false;
            bootedAtMs = nowMs + bootMs;
            run(commands(Dialect.AUTO, true), firmware, 5_000);
            assertTrue(open);
            assertFalse(everLoud);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "LAWICEL, CANABLE, false",
        "CANABLE, LAWICEL, true",
        "LAWICEL, LAWICEL, true",
        "ELMUE, ELMUE, true",
        "ELMUE, CANABLE, false",
        "ELMUE, LAWICEL, false",
        "AUTO, ELMUE, false"
    })
    void shouldStaySilentEvenIfTheWrongDialectIsConfigured(Dialect dialect, Firmware firmware, boolean opens) {
        run(commands(dialect, true), firmware, 5_000);
        assertEquals(opens, decoder.frames() > 0);
        assertFalse(everLoud);
    }

    @Test
    void shouldRetryOnASleepingBusWithoutOpeningLoudlyOrWearingTheAdapter() {
        busAwake = false;
        run(commands(Dialect.AUTO, true), Firmware.LAWICEL, 20_000);
        assertTrue(count("L") > 3);
        assertEquals(0, count("O"));
        assertEquals(1, count("Z1"));
    }

    @ParameterizedTest
    @EnumSource(names = {"LAWICEL", "MUTE_LAWICEL", "CANABLE"})
    void shouldOpenAgainAnAdapterThatHasReset(Firmware firmware) {
        SlcanCommands commands = commands(Dialect.AUTO, true);
        run(commands, firmware, 2_000);
        open = false;
        silent = false;
        run(commands, firmware, 4_000);
        assertTrue(open);
        assertEquals(firmware != Firmware.CANABLE, silent);
    }

    @ParameterizedTest
    @EnumSource(names = {"LAWICEL", "MUTE_LAWICEL", "CANABLE"})
    void shouldJoinTheBusOnlyWhenAskedTo(Firmware firmware) {
        silent = true;
        run(commands(Dialect.AUTO, false), firmware, 1_000);
        assertTrue(open && !silent);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void shouldSayWhenTheAdapterRefusesToOpenButNotWhenItOnlyLacksStamps(boolean opens) {
        SlcanCommands commands = commands(Dialect.AUTO, true);
        for (int ms = 0; ms < 1_000; ms += 100) {
            if (commands.due(ms * 1_000_000L).length > 0) {
                send(opens ? "\r\7\r" : "\r\7\7");
            }
        }
        assertEquals(!opens, commands.warning().orElse("").contains("dialect"));
    }

    @Test
    void shouldKnowThatTheDialectsDifferInOneBitRate() {
        assertEquals("S7\r", new SlcanSettings(Dialect.LAWICEL, 800_000, true).bitrateCommand());
        assertEquals("S7\r", new SlcanSettings(Dialect.CANABLE1, 750_000, true).bitrateCommand());
        assertEquals("S8\r", new SlcanSettings(Dialect.AUTO, 1_000_000, true).bitrateCommand());
        assertThrows(IllegalArgumentException.class, () -> new SlcanSettings(Dialect.AUTO, 800_000, true));
    }

    @ParameterizedTest
    @CsvSource({"750000, CANABLE2, canable1", "83333, CANABLE1, canable2"})
    void shouldNotOpenACanableAtARateThatTheOtherModelMistakes(int bitrate, Dialect other, String model) {
        SlcanCommands commands = new SlcanCommands(new SlcanSettings(Dialect.CANABLE, bitrate, true), decoder);
        run(commands, Firmware.CANABLE, 5_000);
        assertEquals(received.size(), count("C"));
        assertTrue(commands.warning().orElseThrow().contains(model));
        assertFalse(other.bitrates().contains(bitrate));
    }

    private SlcanCommands commands(Dialect dialect, boolean listenOnly) {
        return new SlcanCommands(new SlcanSettings(dialect, 500_000, listenOnly), decoder);
    }

    private long count(String command) {
        return received.stream().filter(command::equals).count();
    }

    private void run(SlcanCommands commands, Firmware firmware, int durationMs) {
        for (int endMs = nowMs + durationMs; nowMs < endMs; nowMs += 100) {
            String written = new String(commands.due(nowMs * 1_000_000L), StandardCharsets.US_ASCII);
            if (nowMs >= bootedAtMs) {
                written.lines().forEach(command -> obey(firmware, command));
            }
            if (open && busAwake) {
                send("t1000\r");
            }
        }
    }

    private void obey(Firmware firmware, String command) {
        // On an empty line, a CANable would repeat whatever it was told last.
        assertTrue(command.matches("C|S6|Z1|L|M[01]|O"), command);
        received.add(command);
        boolean accepted = command.equals("C") ? open : !open && command.matches("[SZLO].*");
        if (command.equals("C")) {
            open = false;
        } else if (firmware == Firmware.CANABLE) {
            open |= command.equals("O");
            silent = false;
        } else if (firmware == Firmware.ELMUE) {
            accepted = !open && command.matches("[SMO].*");
            silent = !open && command.startsWith("M") ? command.equals("M1") : silent;
            open |= command.equals("O");
        } else if (!open && command.matches("[LO]")) {
            open = true;
            silent = command.equals("L");
        }
        everLoud |= open && !silent;
        if (firmware == Firmware.LAWICEL || firmware == Firmware.ELMUE) {
            send(accepted ? "\r" : "\7");
        }
    }

    private void send(String text) {
        decoder.feed(text.getBytes(StandardCharsets.US_ASCII), 0, text.length(), nowMs * 1_000_000L);
    }
}
