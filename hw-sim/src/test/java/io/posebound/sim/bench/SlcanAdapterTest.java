package io.posebound.sim.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.posebound.odometry.can.CanFrame;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.scenario.Scenario.Dialect;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlcanAdapterTest {
    private static final CanFrame FRAME = new CanFrame(0x1A0, false, CanFrame.Kind.CLASSIC, new byte[] {1, -2}, 2);

    private SlcanAdapter adapter;
    private int bitrate = 500_000;

    /** An underscore stands for an empty line. */
    private String run(Dialect dialect, String commands) {
        adapter = new SlcanAdapter(new Scenario.Adapter(dialect, false), bitrate);
        return Arrays.stream(commands.split(" "))
                .map(command -> new String(adapter.answer(command.replace("_", "")), US_ASCII))
                .collect(Collectors.joining());
    }

    private String line(CanFrame frame, double timeS) {
        return new String(adapter.line(frame, timeS), US_ASCII);
    }

    @Test
    void shouldAnswerAsItsFirmwareDoes() {
        assertEquals("\7\r\7\r\7\r", run(Dialect.LAWICEL, "C S6 M1 L S6 C"));
        assertEquals("", run(Dialect.CANABLE, "C S6 Z1 L M1 O C"));
        assertEquals("\r\r\7\r\r\7\r", run(Dialect.ELMUE, "C S6 Z1 M1 O S6 C"));
    }

    @ParameterizedTest
    @CsvSource({
        "LAWICEL, S6, false, 0",
        "LAWICEL, S6 L, true, 0",
        "LAWICEL, S6 L O, true, 0",
        "LAWICEL, S6 L C, false, 0",
        "LAWICEL, S6 M1 O, true, 1",
        "LAWICEL, S6 L t1230, true, 1",
        "CANABLE, S6 L, false, 0",
        "LAWICEL, S5 L, false, 0",
        "CANABLE, S6 M1 O, true, 1",
        "CANABLE, M1 O, false, 2",
        "CANABLE, _ C, false, 1",
        "CANABLE1, C _, false, 0",
        "ELMUE, _ S6 M1 O, true, 0",
        "ELMUE, S5 M1 O, false, 0",
        "ELMUE, S6 M1 M0 O, true, 1",
        "CANABLE, S6 O T000001230, true, 2",
    })
    void shouldPassFramesOnlyWhileOpenAndNoticeDisturbances(
            Dialect dialect, String commands, boolean open, int noticed) {
        run(dialect, commands);
        assertEquals(open ? "t1A0201FE\r" : "", line(FRAME, 0));
        assertEquals(noticed, adapter.disturbances().size());
    }

    @ParameterizedTest
    @CsvSource({
        "CANABLE1, S7, 750000",
        "CANABLE, S7, 1428571",
        "ELMUE, S7, 800000",
        "CANABLE, S9, 83333",
        "CANABLE1, S9, 125000"
    })
    void shouldSelectTheRatesOfItsModel(Dialect dialect, String command, int selected) {
        bitrate = selected;
        run(dialect, command + " O");
        assertEquals("t1A0201FE\r", line(FRAME, 0));
    }

    @Test
    void shouldWrapItsStampsAtSixtyThousand() {
        run(Dialect.LAWICEL, "Z1 L");
        assertEquals("t1A0201FEEA5F\r", line(FRAME, 4.9995));
        assertEquals("t1A0201FE0000\r", line(FRAME, 5));
    }

    @Test
    void shouldPassFdFramesOnlyAsACanable() {
        CanFrame fd = new CanFrame(0x18FEF100, true, CanFrame.Kind.FD, new byte[12], 12);
        run(Dialect.CANABLE, "S6 O");
        assertEquals("D18FEF1009" + "00".repeat(12) + "\r", line(fd, 0));
        run(Dialect.LAWICEL, "L");
        assertEquals("", line(fd, 0));
    }
}
