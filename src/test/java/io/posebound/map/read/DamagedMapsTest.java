package io.posebound.map.read;

import static io.posebound.map.read.MapFixture.areaM2;
import static io.posebound.map.read.MapFixture.assertNoted;
import static io.posebound.map.read.MapFixture.at;
import static io.posebound.map.read.MapFixture.collection;
import static io.posebound.map.read.MapFixture.holds;
import static io.posebound.map.read.MapFixture.partCount;
import static io.posebound.map.read.MapFixture.polygon;
import static io.posebound.map.read.MapFixture.rectangle;
import static io.posebound.map.read.MapFixture.ring;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.protobuf.ByteString;
import crosby.binary.Fileformat;
import crosby.binary.Osmformat;
import io.posebound.SharedData;
import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.input.InputException;
import io.posebound.map.MapSource;
import io.posebound.map.MapSource.HeightReference;
import io.posebound.map.RoadMap;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.Deflater;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DamagedMapsTest {
    private static final byte[] LIKELY = "0123456789-.e,[]{}<>/'\" \n".getBytes(StandardCharsets.US_ASCII);

    @Property(seed = "8", tries = 150)
    void shouldReadOrRefuseDamagedGeoJson(@ForAll long seed) {
        assertReadOrRefused(damaged(GeoJsonTest.YARD, seed));
    }

    @Property(seed = "9", tries = 100)
    void shouldReadOrRefuseDamagedXml(@ForAll long seed) {
        OsmText streets = new OsmText().nodes(1, "", 0, 0, 50, 0, 50, 50).way(9, "highway=service lanes=2 layer=1", 1, 2, 3);
        assertReadOrRefused(damaged(streets.text(), seed));
        assertReadOrRefused(damaged(LaneletsTest.lane("ele=40").text(), seed).heights(HeightReference.ELLIPSOID, null));
    }

    @Property(seed = "10", tries = 150)
    void shouldReadOrRefuseDamagedPbf(@ForAll long seed) {
        assertReadOrRefused(damaged(StreetsTest.pbf(), seed));
    }

    @Property(seed = "11", tries = 150)
    void shouldReadOrRefuseDamagedMeshes(@ForAll long seed) {
        assertReadOrRefused(damaged(MeshesTest.OBJ, seed).origin(MeshesTest.ORIGIN));
        assertReadOrRefused(damaged(MeshesTest.PLY, seed).origin(MeshesTest.ORIGIN));
        assertReadOrRefused(damaged(MeshesTest.binaryPly(ByteOrder.BIG_ENDIAN), seed).origin(MeshesTest.ORIGIN));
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
