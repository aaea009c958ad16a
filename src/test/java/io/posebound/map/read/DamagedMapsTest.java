package io.posebound.map.read;

import static io.posebound.map.read.MapFixture.areaM2;
import static org.junit.jupiter.api.Assertions.assertTrue;

import crosby.binary.Fileformat.Blob.DataCase;
import io.posebound.input.InputException;
import io.posebound.map.MapSource.HeightReference;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DamagedMapsTest {
    private static final byte[] LIKELY = "0123456789-.e,[]{}<>/'\" \n".getBytes(StandardCharsets.US_ASCII);

    @Property(seed = "8", tries = 150)
    void shouldReadOrRefuseDamagedGeoJson(@ForAll long seed) {
        assertReadOrRefused(damaged(GeoJsonTest.YARD, seed));
    }

    @Property(seed = "12", tries = 150)
    void shouldReadOrRefuseDamagedExports(@ForAll long seed) {
        assertReadOrRefused(damaged(ExportsTest.OVERPASS, seed));
        assertReadOrRefused(damaged(ExportsTest.CENTRE_LINES, seed));
    }

    @Property(seed = "9", tries = 100)
    void shouldReadOrRefuseDamagedXml(@ForAll long seed) {
        OsmText streets =
                new OsmText().nodes(1, "", 0, 0, 50, 0, 50, 50).way(9, "highway=service lanes=2 layer=1", 1, 2, 3);
        assertReadOrRefused(damaged(streets.text(), seed));
        assertReadOrRefused(damaged(LaneletsTest.lane("ele=40").text(), seed).heights(HeightReference.ELLIPSOID, null));
    }

    @Property(seed = "10", tries = 150)
    void shouldReadOrRefuseDamagedPbf(@ForAll long seed) {
        for (DataCase packing : List.of(DataCase.ZLIB_DATA, DataCase.LZ4_DATA, DataCase.ZSTD_DATA)) {
            assertReadOrRefused(damaged(StreetsTest.pbf(packing), seed));
        }
    }

    @Property(seed = "11", tries = 150)
    void shouldReadOrRefuseDamagedMeshes(@ForAll long seed) {
        assertReadOrRefused(damaged(MeshesTest.OBJ, seed).origin(MeshesTest.ORIGIN));
        assertReadOrRefused(damaged(MeshesTest.PLY, seed).origin(MeshesTest.ORIGIN));
        assertReadOrRefused(
                damaged(MeshesTest.binaryPly(ByteOrder.BIG_ENDIAN), seed).origin(MeshesTest.ORIGIN));
    }

    private static MapFixture damaged(String text, long seed) {
        return damaged(text.getBytes(StandardCharsets.UTF_8), seed);
    }

    private static MapFixture damaged(byte[] bytes, long seed) {
        Random random = new Random(seed);
        for (int changes = random.nextInt(1, 4); changes > 0; changes--) {
            byte value = random.nextInt(4) == 0 ? (byte) random.nextInt() : LIKELY[random.nextInt(LIKELY.length)];
            bytes[random.nextInt(bytes.length)] = value;
        }
        return new MapFixture(random.nextInt(5) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
    }

    /** Any other exception fails the test. */
    private static void assertReadOrRefused(MapFixture file) {
        try {
            assertTrue(Double.isFinite(areaM2(file.map())));
        } catch (InputException e) {
            assertTrue(e.getMessage().contains(".dat") && e.getMessage().lines().count() == 1, e.getMessage());
        }
    }
}
