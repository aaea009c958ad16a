package io.posebound.calibration.bus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Finds where a message without a description may hold numbers, from how its bits change. */
public final class RawFields {
    private static final int LEAST_BITS = 4;
    private static final int USUAL_BITS = 16;
    private static final int MOST_BITS = 32;
    private static final double LEAST_RATE_HZ = 4;
    private static final int LEAST_FRAMES = 40;
    private static final int SAMPLED_FRAMES = 1500;

    /** Of neighbouring readings; checksums have none. */
    private static final double LEAST_CORRELATION = 0.3;

    private RawFields() {}

    /** The fields that change smoothly, from each changing bit down, in both byte orders, signed and not. */
    public static List<Candidate> measurements(List<Message> messages, DoubleConsumer progress) {
        List<Candidate> fields = new ArrayList<>();
        for (int i = 0; i < messages.size(); i++) {
            fields.addAll(measurements(messages.get(i)));
            progress.accept((i + 1.0) / messages.size());
        }
        return fields;
    }

    private static List<Candidate> measurements(Message message) {
        List<Candidate> fields = new ArrayList<>();
        if (message.size() < LEAST_FRAMES || message.rateHz() < LEAST_RATE_HZ) {
            return fields;
        }
        for (boolean bigEndian : new boolean[] {true, false}) {
            int[] flips = flips(message, bigEndian);
            for (int top = 0; top < flips.length; top++) {
                int bits = extent(flips, top, message.size());
                for (boolean signed : new boolean[] {false, true}) {
                    RawField field = new RawField(message, bigEndian, top, bits, signed);
                    if (bits >= LEAST_BITS && isSmooth(field)) {
                        fields.add(withoutForeignBits(field));
                    }
                }
            }
        }
        return fields;
    }

    /** The single bits that change. */
    public static List<Candidate> flags(Message message) {
        int[] flips = flips(message, false);
        return IntStream.range(0, flips.length)
                .filter(top -> flips[top] > 0)
                .<Candidate>mapToObj(top -> new RawField(message, false, top, 1, false))
                .toList();
    }

    /** The fields within one byte that change, each with the constant bits beside it. */
    public static List<Candidate> states(Message message) {
        int[] flips = flips(message, false);
        List<Candidate> fields = new ArrayList<>();
        for (int top = 0; top < flips.length; top++) {
            for (int bits = 1; bits <= Byte.SIZE - top % Byte.SIZE; bits++) {
                if (flips[top] > 0 && flips[top + bits - 1] > 0) {
                    fields.add(new RawField(message, false, top, bits, false).withQuietNeighbours(flips));
                }
            }
        }
        return fields;
    }

    private static int[] flips(Message message, boolean bigEndian) {
        RawField any = new RawField(message, bigEndian, 0, 1, false);
        return IntStream.range(0, message.bytes() * Byte.SIZE).map(any::flips).toArray();
    }

    /** Down a number, each bit changes about as often as the one above or more; a drop is where the next begins. */
    private static int extent(int[] flips, int top, int frames) {
        int bits = flips[top] == 0 ? 0 : 1;
        while (bits > 0 && bits < MOST_BITS && top + bits < flips.length) {
            int above = flips[top + bits - 1];
            boolean inNoise = bits >= USUAL_BITS && above > 0.4 * frames && flips[top + bits - 4] > 1.1 * flips[top];
            if (flips[top + bits] < 0.6 * above || inNoise) {
                break;
            }
            bits++;
        }
        return bits;
    }

    private static boolean isSmooth(RawField field) {
        double mean =
                sampled(field.message()).mapToDouble(field::read).average().orElse(0);
        double variance = sampled(field.message())
                .mapToDouble(i -> Math.pow((double) field.read(i) - mean, 2))
                .sum();
        double steps = sampled(field.message())
                .mapToDouble(i -> Math.pow(change(field, i), 2))
                .sum();
        return steps < 2 * (1 - LEAST_CORRELATION) * variance;
    }

    /** A bit of the number makes its steps smoother, or drowns in its noise. A foreign one makes them rougher. */
    private static RawField withoutForeignBits(RawField field) {
        for (int bits = LEAST_BITS; bits < field.bits(); bits++) {
            RawField coarse = new RawField(field.message(), field.bigEndian(), field.top(), bits, field.signed());
            RawField fine = new RawField(field.message(), field.bigEndian(), field.top(), bits + 1, field.signed());
            double[] gains = sampled(field.message())
                    .mapToDouble(i -> Math.pow(change(fine, i), 2) - Math.pow(2 * change(coarse, i), 2))
                    .toArray();
            double sum = Arrays.stream(gains).sum();
            double spread =
                    Math.sqrt(Arrays.stream(gains).map(gain -> gain * gain).sum());
            if (sum > 5 * spread) {
                return coarse;
            }
        }
        return field;
    }

    private static double change(RawField field, int index) {
        return (double) (field.read(index) - field.read(index - 1));
    }

    /** Frames that have one before them. The stride is odd, so that it does not keep step with a counter. */
    private static IntStream sampled(Message message) {
        int stride = (message.size() / SAMPLED_FRAMES) | 1;
        return IntStream.iterate(1, i -> i < message.size(), i -> i + stride);
    }
}
