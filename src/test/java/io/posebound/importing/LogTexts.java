package io.posebound.importing;

import io.posebound.odometry.can.CanFrame;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes frames as loggers do. */
final class LogTexts {
    static final String ASC_DATE = "date Tue Jan 21 03:59:42.000 pm 2025";
    static final long ASC_START_NANOS =
            TimeUnit.SECONDS.toNanos(Instant.parse("2025-01-21T15:59:42Z").getEpochSecond());

    private LogTexts() {}

    /** Rising stamps in whole microseconds, on two buses. A quarter of the frames are CAN FD of over 8 bytes. */
    static List<LoggedFrame> randomFrames(Random random, int count) {
        List<LoggedFrame> frames = new ArrayList<>();
        long nanos = 0;
        for (int i = 0; i < count; i++) {
            nanos += 1000L * random.nextInt(1, 50_000);
            boolean extended = random.nextBoolean();
            byte[] data = new byte[random.nextInt(4) == 0 ? 16 * random.nextInt(1, 5) : random.nextInt(9)];
            random.nextBytes(data);
            CanFrame.Kind kind = data.length > 8 ? CanFrame.Kind.FD : CanFrame.Kind.CLASSIC;
            CanFrame frame = new CanFrame(random.nextInt(1 << (extended ? 29 : 11)), extended, kind, data, data.length);
            frames.add(new LoggedFrame(nanos, "can" + random.nextInt(1, 3), frame));
        }
        return frames;
    }

    /** The stamps count from {@code date}. With {@code allFd}, classic frames get CANFD lines too. */
    static String asc(List<LoggedFrame> frames, String date, boolean decimal, boolean deltas, boolean allFd) {
        StringBuilder text = new StringBuilder(
                date + "\nbase " + (decimal ? "dec" : "hex") + "  timestamps " + (deltas ? "relative" : "absolute")
                        + "\ninternal events logged\n// version 9.0.0\nBegin Triggerblock\n");
        long before = 0;
        for (LoggedFrame logged : frames) {
            CanFrame frame = logged.frame();
            String time = BigDecimal.valueOf(logged.nanos() - (deltas ? before : 0), 9)
                    .toPlainString();
            String id = Integer.toString(frame.id(), decimal ? 10 : 16) + (frame.extended() ? "x" : "");
            String bytes = bytes(frame, decimal ? " %d" : " %02X");
            String channel = logged.bus().substring(3);
            boolean flexible = frame.kind() == CanFrame.Kind.FD;
            text.append(
                    flexible || allFd
                            ? "  " + time + " CANFD " + channel + " Rx " + id + " 1 0 f " + frame.length() + bytes
                                    + " 1000 130 " + (flexible ? "303000" : "200000") + " 0 0\n"
                            : "  " + time + " " + channel + "  " + id + "  Rx   d " + frame.length() + bytes + "\n");
            before = logged.nanos();
        }
        return text + "End TriggerBlock\n";
    }

    static String csv(List<LoggedFrame> frames) {
        return frames.stream()
                .map(logged -> String.format(
                        Locale.ROOT,
                        "%d,%08X,%b,Rx,%s,%d,%s\n",
                        logged.nanos() / 1000,
                        logged.frame().id(),
                        logged.frame().extended(),
                        logged.bus().substring(3),
                        logged.frame().length(),
                        bytes(logged.frame(), "%02X,")))
                .collect(Collectors.joining("", "Time Stamp,ID,Extended,Dir,Bus,LEN,D1,D2,D3,D4,D5,D6,D7,D8\n", ""));
    }

    static List<LoggedFrame> later(List<LoggedFrame> frames, long nanos) {
        return frames.stream()
                .map(it -> new LoggedFrame(it.nanos() + nanos, it.bus(), it.frame()))
                .toList();
    }

    private static String bytes(CanFrame frame, String format) {
        return IntStream.range(0, frame.length())
                .mapToObj(i -> String.format(Locale.ROOT, format, frame.byteAt(i)))
                .collect(Collectors.joining());
    }
}
