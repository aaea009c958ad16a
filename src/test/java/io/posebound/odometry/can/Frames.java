package io.posebound.odometry.can;

import io.posebound.odometry.can.CanFrame.Kind;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Random;

/** Frames for tests. */
final class Frames {
    private static final int[] FD_LENGTHS = {0, 1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 20, 24, 32, 48, 64};

    private Frames() {}

    /** A frame from candump's notation. */
    static CanFrame of(String text) {
        return Objects.requireNonNull(CandumpLine.parse("(0.0) can0 " + text)).frame();
    }

    static CanFrame random(Random random) {
        Kind kind = Kind.values()[random.nextInt(Kind.values().length)];
        boolean extended = random.nextBoolean();
        byte[] data = new byte[kind == Kind.REMOTE ? 0 : FD_LENGTHS[random.nextInt(kind == Kind.FD ? 16 : 9)]];
        random.nextBytes(data);
        return new CanFrame(random.nextInt(extended ? 1 << 29 : 1 << 11), extended, kind, data, data.length);
    }

    /** The line that an adapter sends for a frame, without stamp and end. */
    static String slcan(CanFrame frame) {
        String type = frame.kind() == Kind.CLASSIC ? "t" : frame.kind() == Kind.FD ? "d" : "r";
        StringBuilder line = new StringBuilder(
                frame.extended() ? "%S%08X".formatted(type, frame.id()) : "%s%03X".formatted(type, frame.id()));
        line.append("%X".formatted(Arrays.binarySearch(FD_LENGTHS, frame.length())));
        for (int i = 0; i < frame.length(); i++) {
            line.append(HexFormat.of().withUpperCase().toHexDigits((byte) frame.byteAt(i)));
        }
        return line.toString();
    }
}
