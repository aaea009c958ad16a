package io.posebound.gnss.sbf;

import io.posebound.gnss.Constellation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The head of one system's part of Meas3Ranges: which satellites follow, and how their signals are numbered.
 *
 * @param usualMaster the index of the leading signal in the short form
 * @param signals SBF's signal numbers, by index
 */
record Meas3System(@Nullable Constellation constellation, List<Slot> slots, int usualMaster, List<Integer> signals) {
    static final int COUNT = 7;

    private static final int GLONASS = 1;
    private static final int BEIDOU = 3;
    private static final int UNKNOWN_SIGNAL = -1;
    private static final double HIGH_ORBIT_M = 34e6;

    /** GPS, GLONASS, Galileo, BeiDou, SBAS, QZSS and NavIC. */
    private static final double[] LEAST_RANGE_M = {19e6, 19e6, 22e6, 20e6, HIGH_ORBIT_M, HIGH_ORBIT_M, HIGH_ORBIT_M};

    private static final int[][] SIGNALS = {
        {0, 3, 4, 1, 2, 5},
        {8, 11, 9, 10, 12},
        {17, 20, 21, 19, 22},
        {28, 29, 30, 13, 14, 34},
        {},
        {6, 7, 26, 27, 32, 33, 39, 38},
        {}
    };

    /** @param frequencyNumber the GLONASS channel plus 8 */
    record Slot(int number, int frequencyNumber, double leastRangeM) {}

    /** Null where the head is that of the reference epoch. */
    static @Nullable Meas3System read(int system, Meas3Cursor in) throws MalformedBlockException {
        int first = in.take(8);
        if (first == 0) {
            return null;
        }
        long mask = in.wide(Byte.SIZE * ((first & 7) == 7 ? 8 : first & 7));
        int count = Long.bitCount(mask);
        int[] frequencyNumbers = new int[count + count % 2];
        for (int slot = 0; system == GLONASS && slot < frequencyNumbers.length; slot++) {
            frequencyNumbers[slot] = in.take(4);
        }
        long high = system == BEIDOU ? in.take(16) : 0;
        int excluded = first >> 7 == 1 ? in.take(8) : 0;

        List<Slot> slots = new ArrayList<>();
        for (int slot = 0; slot < count; slot++, mask &= mask - 1) {
            double leastM = (high >> slot & 1) == 1 ? HIGH_ORBIT_M : LEAST_RANGE_M[system];
            slots.add(new Slot(Long.numberOfTrailingZeros(mask) + 1, frequencyNumbers[slot], leastM));
        }
        List<Integer> signals = IntStream.range(0, SIGNALS[system].length)
                .filter(index -> (excluded >> index & 1) == 0)
                .mapToObj(index -> SIGNALS[system][index])
                .toList();
        return new Meas3System(constellation(system), slots, first >> 3 & 0x0F, signals);
    }

    int signal(int index) {
        return index < signals.size() ? signals.get(index) : UNKNOWN_SIGNAL;
    }

    private static @Nullable Constellation constellation(int system) {
        return switch (system) {
            case 0 -> Constellation.GPS;
            case GLONASS -> Constellation.GLONASS;
            case 2 -> Constellation.GALILEO;
            case BEIDOU -> Constellation.BEIDOU;
            case 5 -> Constellation.QZSS;
            default -> null;
        };
    }
}
