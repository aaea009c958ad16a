package io.posebound.gnss.sbf;

import io.posebound.geo.GpsTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Raw navigation blocks with a few fields set. Places count the bits as transmitted, parity and all. */
final class RawWriter {
    private final int[] words = new int[10];

    private RawWriter set(int first, int count, long value) {
        for (int bit = 0; bit < count; bit++) {
            int place = first + bit;
            words[place / 32] |= (int) (value >> (count - 1 - bit) & 1) << (31 - place % 32);
        }
        return this;
    }

    private byte[] block(int number, GpsTime stamp, int svid, int crcPassed) {
        SbfWriter block = new SbfWriter(number, stamp).u1(svid, crcPassed, 0, 0, 0, 0);
        Arrays.stream(words).forEach(block::u4);
        return block.block();
    }

    /** A GPSRawCA block. Each field is a word from 1, the first of its 24 data bits from 1, a width and a value. */
    static byte[] subframe(GpsTime stamp, int prn, int crcPassed, int id, int[]... fields) {
        RawWriter bits = new RawWriter().set(2, 8, 0x8B).set(32 + 21, 3, id);
        for (int[] field : fields) {
            bits.set(32 * (field[0] - 1) + 1 + field[1], field[2], field[3]);
        }
        IntStream.range(0, 10).forEach(word -> bits.set(32 * word + 26, 6, 0x2A));
        return bits.block(4017, stamp, prn, crcPassed);
    }

    /** Subframes 1 to 3, with a square root of the semi-major axis of 5152. */
    static List<byte[]> gps(GpsTime stamp, int prn, int issue, int toeS) {
        return List.of(
                subframe(stamp, prn, 1, 1, new int[] {8, 1, 8, issue}, new int[] {8, 9, 16, toeS / 16}, new int[] {
                    10, 1, 22, -4096
                }),
                subframe(stamp, prn, 1, 2, new int[] {3, 1, 8, issue}, new int[] {8, 17, 8, 161}, new int[] {
                    10, 1, 16, toeS / 16
                }),
                subframe(stamp, prn, 1, 3, new int[] {5, 17, 8, 39}, new int[] {10, 1, 8, issue}));
    }

    /** Words 1 to 5 of E05, for second 216000 of the week. */
    static List<byte[]> galileo(GpsTime stamp, int issue) {
        List<RawWriter> pages = List.of(
                new RawWriter().set(8, 10, issue).set(18, 14, 3600).set(96, 13, 5440),
                new RawWriter().set(8, 10, issue),
                new RawWriter().set(8, 10, issue).set(124, 8, 107),
                new RawWriter().set(8, 10, issue).set(18, 6, 5).set(56, 14, 3600),
                new RawWriter().set(49, 10, 7).set(59, 10, -3));
        return IntStream.range(0, 5)
                .mapToObj(index ->
                        pages.get(index).set(2, 6, index + 1).set(114, 1, 1).block(4023, stamp, 75, 1))
                .toList();
    }

    /** Strings 1 to 4 of R03, in a frame that began at 15:00 in Moscow. The stamp is that of the first. */
    static List<byte[]> glonass(GpsTime stamp) {
        List<RawWriter> strings = List.of(
                new RawWriter().set(9, 5, 15).set(51, 15, 15_000),
                new RawWriter().set(9, 7, 61).set(50, 1, 1).set(51, 15, 5000).set(22, 3, 3),
                new RawWriter().set(51, 15, 20_000),
                new RawWriter().set(6, 21, 1024).set(52, 4, 2).set(70, 5, 3));
        return IntStream.range(0, 4)
                .mapToObj(index ->
                        strings.get(index).set(1, 4, index + 1).block(4026, stamp.plusSeconds(2 * index), 40, 1))
                .toList();
    }

    static byte[] glonassString(GpsTime stamp, int svid, int string, int first, int count, int value) {
        return new RawWriter().set(1, 4, string).set(first, count, value).block(4026, stamp, svid, 1);
    }

    /** Subframes 1 to 3 of C11, for second 216000 of the week. */
    static List<byte[]> beidouD1(GpsTime stamp, int firstSecond) {
        List<RawWriter> subframes = List.of(
                new RawWriter().set(73, 9, 27_000 >> 8).set(90, 8, 27_000).set(98, 10, -25),
                new RawWriter().set(250, 12, 5282 / 2),
                new RawWriter().set(42, 10, 27_000 >> 5).set(60, 5, 27_000));
        return IntStream.range(0, 3)
                .mapToObj(index -> subframes
                        .get(index)
                        .beidou(index + 1, firstSecond + 6 * index)
                        .block(4047, stamp, 151, 1))
                .toList();
    }

    /** Pages 1 to 10 of C03, for second 216000 of the week. */
    static List<byte[]> beidouD2(GpsTime stamp, int firstSecond) {
        List<RawWriter> pages = IntStream.range(0, 10)
                .mapToObj(index ->
                        new RawWriter().beidou(1, firstSecond + 3 * index).set(42, 4, index + 1))
                .toList();
        pages.get(0).set(77, 5, 27_000 >> 12).set(90, 12, 27_000).set(102, 10, -25);
        pages.get(5).set(76, 6, 6493 >> 7).set(90, 7, 6493);
        pages.get(6).set(90, 15, 27_000);
        return pages.stream().map(page -> page.block(4047, stamp, 143, 1)).toList();
    }

    private RawWriter beidou(int subframe, int second) {
        return set(0, 11, 0x712).set(15, 3, subframe).set(18, 8, second >> 12).set(30, 12, second);
    }
}
