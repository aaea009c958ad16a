package io.posebound.odometry.can;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.input.InputException;
import io.posebound.odometry.MotionSample;
import io.posebound.odometry.can.CanFrame.Kind;
import io.posebound.odometry.can.SignalChoice.Reverse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** In any text, each signal is refused with its place, or decodes frames of every length to finite samples. */
public final class DbcFuzzer {
    private DbcFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        Dbc dbc = new Dbc(Path.of("fuzz.dbc"), new String(input, StandardCharsets.UTF_8));
        byte[] data = Arrays.copyOf(input, CanFrame.MAX_FD_BYTES);
        for (String name : dbc.names()) {
            try {
                decode(dbc, name, data);
            } catch (InputException e) {
                assertTrue(e.getMessage().startsWith("fuzz.dbc, line "), e::getMessage);
            }
        }
    }

    private static void decode(Dbc dbc, String name, byte[] data) {
        Signal.Carrier carrier = dbc.signal(name).carrier();
        MotionSignals signals = new MotionSignals(
                dbc,
                new SignalChoice(
                        new SignalChoice.Speed(List.of(name), "m/s", null),
                        new SignalChoice.YawRate.Gyro(name, "deg/s", false, null),
                        new Reverse.Gear(name, List.of(1.0), List.of()),
                        SignalChoice.Checks.NONE));
        assertEquals(3, signals.describe().size());
        MotionDecoder decoder = new MotionDecoder(signals);
        for (int length = 0; length <= data.length; length++) {
            Kind kind = length > CanFrame.MAX_CLASSIC_BYTES ? Kind.FD : Kind.CLASSIC;
            MotionSample sample =
                    decoder.accept(length, new CanFrame(carrier.id(), carrier.extended(), kind, data, length));
            assertTrue(sample == null || Double.isFinite(sample.speedMps() + sample.yawRateRadS()));
        }
    }
}
