package io.posebound.gnss.sbf;

import static io.posebound.gnss.sbf.SbfWriter.NOON;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.GpsTime;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class NavigationArchiveTest {
    private static final GpsTime MONTHS_AGO = NOON.plusSeconds(-100 * 86_400);

    private final byte[] navigation = SbfWriter.join(List.of(
            SbfWriter.gpsNav(NOON, 1, NOON, 0),
            SbfWriter.join(RawWriter.gps(NOON, 7, 9, 216_000)),
            SbfWriter.gloNav(NOON, 0, 0),
            SbfWriter.galNav(NOON, 2, 0x11, 107),
            SbfWriter.bdsNav(NOON, 150, 1004, 216_000),
            SbfWriter.gpsIon(NOON, 1e-8),
            SbfWriter.receiverTime(NOON, 18)));

    private static byte[] export(byte[]... stream) {
        return SbfWriter.feed(new SbfDecoder(message -> {}), stream).exportNavigation();
    }

    @Test
    void shouldRestoreEveryKindOfNavigationMessage() {
        byte[] export = export(navigation, SbfWriter.epoch(NOON, 0).block(), navigation);

        assertEquals(
                new NavigationArchive.Contents(SbfWriter.decode(navigation), false), NavigationArchive.read(export));
        assertEquals(7, NavigationArchive.read(export).messages().size());
        assertArrayEquals(export, export(export));
    }

    @Test
    void shouldNotLetStaleDataReplaceCurrentData() {
        byte[] stale = SbfWriter.join(
                List.of(SbfWriter.gpsNav(MONTHS_AGO, 1, MONTHS_AGO, 0), SbfWriter.gpsIon(MONTHS_AGO, 2e-8)));

        assertArrayEquals(navigation, export(navigation, stale));
        assertArrayEquals(
                navigation, export(navigation, SbfWriter.epoch(NOON, 0).block(), stale));
    }

    @Test
    void shouldKeepTheLatestWordOnASatellite() {
        byte[] unhealthy = SbfWriter.gpsNav(NOON, 1, NOON, 63);

        assertArrayEquals(
                unhealthy,
                export(
                        SbfWriter.gpsNav(NOON, 1, NOON, 0),
                        SbfWriter.epoch(NOON, 0).block(),
                        unhealthy));
    }

    @Test
    void shouldRecogniseAStaleExport() {
        assertFalse(NavigationArchive.read(navigation).isStale(NOON.plusSeconds(3600)));
        assertTrue(NavigationArchive.read(navigation).isStale(NOON.plusSeconds(4 * 3600)));
    }

    @Property(seed = "5")
    void shouldNoticeAnyFlippedBitOrCutBlock(@ForAll @IntRange(max = 99_999) int place) {
        byte[] flipped = navigation.clone();
        flipped[place / 8 % flipped.length] ^= (byte) (1 << place % 8);

        assertTrue(NavigationArchive.read(flipped).damaged());
        assertTrue(NavigationArchive.read(Arrays.copyOf(navigation, place % navigation.length | 1))
                .damaged());
    }
}
