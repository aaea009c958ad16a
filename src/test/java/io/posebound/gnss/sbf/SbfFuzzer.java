package io.posebound.gnss.sbf;

import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.gnss.EpochReport;
import io.posebound.gnss.Range;
import io.posebound.gnss.RangeMaker;
import io.posebound.gnss.Vicinity;
import io.posebound.gnss.rtcm.RtcmWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The Jazzer target for SBF: {@code bin/fuzz Sbf 60}. Random bytes rarely pass a CRC, so the input is also read as
 * edits to a sound stream, whose blocks are then sealed again.
 */
public final class SbfFuzzer {
    private static final List<byte[]> SOUND = soundStream();

    private SbfFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        check(input);
        check(edited(input));
    }

    /** Every three bytes name a block, a place in it and a new value. */
    static byte[] edited(byte[] edits) {
        List<byte[]> blocks = SOUND.stream().map(byte[]::clone).toList();
        for (int at = 0; at + 2 < edits.length; at += 3) {
            byte[] block = blocks.get((edits[at] & 0xFF) % blocks.size());
            block[4 + (edits[at + 1] & 0xFF) % (block.length - 4)] = edits[at + 2];
        }
        IntStream.range(0, blocks.size())
                .filter(index -> !Arrays.equals(blocks.get(index), SOUND.get(index)))
                .forEach(index -> SbfWriter.sealed(blocks.get(index)));
        return SbfWriter.join(blocks);
    }

    /** Runs a stream through to ranges, and returns how many it gave. */
    static int check(byte[] stream) {
        RangeMaker maker = new RangeMaker();
        maker.hint(new Vicinity(new Geodetic(35, 20, 100), 1000, 50));
        List<SbfBlock> blocks = new ArrayList<>();
        List<Range> ranges = new ArrayList<>();
        SbfDecoder decoder = new SbfDecoder(blocks::add, message -> {
            EpochReport report = maker.accept(message);
            if (report != null && report.ranges() != null) {
                ranges.addAll(report.ranges().ranges());
                require(Math.abs(maker.leapSeconds(report.time())) <= 128, "leap seconds are bounded");
            }
        });
        SbfWriter.feed(decoder, stream).flush();
        long inBlocks = blocks.stream().mapToLong(SbfBlock::length).sum();
        require(inBlocks + decoder.counters().skippedBytes() <= stream.length, "no byte is counted twice");
        require(!NavigationArchive.read(decoder.exportNavigation()).damaged(), "an export reads back");
        for (Range range : ranges) {
            double sum = range.rangeM()
                    + range.positionEcef().norm()
                    + range.velocityEcef().norm();
            require(Double.isFinite(sum + range.unmodelledM()) && range.unmodelledM() >= 0, "ranges are finite");
        }
        return ranges.size();
    }

    private static void require(boolean holds, String claim) {
        if (!holds) {
            throw new AssertionError("not true that " + claim);
        }
    }

    private static List<byte[]> soundStream() {
        GpsTime now = SbfWriter.NOON;
        List<byte[]> blocks = new ArrayList<>(RawWriter.gps(now, 7, 3, 216_000));
        blocks.add(RawWriter.subframe(now, 7, 1, 4, new int[] {3, 3, 6, 56}, new int[] {3, 9, 8, 12}));
        blocks.addAll(RawWriter.galileo(now, 9));
        blocks.addAll(RawWriter.glonass(now.plusSeconds(20)));
        blocks.addAll(RawWriter.beidouD1(now, 60));
        blocks.addAll(RawWriter.beidouD2(now, 60));
        blocks.add(SbfWriter.gpsIon(now, 1e-8));
        blocks.add(SbfWriter.gpsUtc(now, 18, 137, 7, 18));
        blocks.add(SbfWriter.receiverTime(now, 18));
        blocks.add(SbfWriter.galNav(now, 2, 0x11, 107));
        blocks.add(SbfWriter.gloNav(now, 0, 0));
        blocks.add(SbfWriter.bdsNav(now, 143, 1004, 216_000));
        IntStream.rangeClosed(1, 4).forEach(prn -> blocks.add(SbfWriter.gpsNav(now, prn, now, 0)));
        for (int second = 0; second < 2; second++) {
            SbfWriter epoch = SbfWriter.epoch(now.plusSeconds(second), 8);
            for (int prn : new int[] {1, 2, 3, 4, 7}) {
                epoch.type1(0, prn, 21_000_000_000L + 300_000_000L * prn, 1000, 140, 0, 0);
            }
            epoch.type1(11, 40, 20_000_000_000L, 1000, 140, 9, 1).type2(8, -3000, 50, 130);
            epoch.type1(21, 75, 24_000_000_000L, 1000, 140, 0, 1).type2(17, 3000, -50, 130);
            blocks.add(epoch.type1(28, 143, 23_000_000_000L, 1000, 140, 0, 0).block());
        }
        blocks.add(
                new SbfWriter(4092, now).u1(1, 8, 0, 0, 0, 0).u4(1).u4(8 << 16).block());
        blocks.add(new SbfWriter(5919, now).u1(2, 0).raw(RtcmWriter.position(1)).block());
        blocks.add(EpochBlocksTest.polaRx2(-9, 1, 0));
        blocks.add(EpochBlocksTest.meas3Reference());
        blocks.add(EpochBlocksTest.meas3Change(0));
        blocks.add(EpochBlocksTest.meas3Doppler(now.plusSeconds(0.2)));
        return blocks;
    }
}
