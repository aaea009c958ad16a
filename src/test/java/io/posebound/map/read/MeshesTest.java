package io.posebound.map.read;

import static io.posebound.map.read.MapFixture.areaM2;
import static io.posebound.map.read.MapFixture.assertNoted;
import static io.posebound.map.read.MapFixture.at;
import static io.posebound.map.read.MapFixture.holds;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Geodetic;
import io.posebound.map.MapSource.HeightReference;
import io.posebound.map.RoadMap;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class MeshesTest {
    static final Geodetic ORIGIN = at(0, 0, 80);
    static final String OBJ = """
            # a ramp
            mtllib absent.mtl
            v 0 0 0
            v 20 0 1 0.5 0.5 0.5
            v 20 5 1
            v 0 5 0
            vn 0 0 1
            f 1//1 2/1/1 \\
              -2 -1 # a quadrilateral
            """;
    static final String PLY = header("ascii", "float") + "0 0 0 9\n20 0 1 9\n20 5 1 9\n0 5 0 9\n4 0 1 2 3\n";

    private static String header(String format, String type) {
        return "ply\nformat " + format + " 1.0\ncomment a ramp\nelement vertex 4\n"
                + "property T x\nproperty T y\nproperty T z\n".replace("T", type)
                + "property uchar red\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n";
    }

    static byte[] binaryPly(ByteOrder order) {
        String format = order == ByteOrder.BIG_ENDIAN ? "binary_big_endian" : "binary_little_endian";
        ByteBuffer file = ByteBuffer.allocate(1000)
                .order(order)
                .put(header(format, "double").getBytes(StandardCharsets.US_ASCII));
        for (double[] vertex : new double[][] {{0, 0, 0}, {20, 0, 1}, {20, 5, 1}, {0, 5, 0}}) {
            file.putDouble(vertex[0]).putDouble(vertex[1]).putDouble(vertex[2]).put((byte) 200);
        }
        file.put((byte) 4).putInt(0).putInt(1).putInt(2).putInt(3);
        return Arrays.copyOf(file.array(), file.position());
    }

    @Test
    void shouldReadTheSameRampFromEveryEncoding() {
        for (MapFixture file : List.of(
                new MapFixture(OBJ),
                new MapFixture(PLY),
                new MapFixture("\ufeff" + PLY.replace("\n", "\r\n")),
                new MapFixture(binaryPly(ByteOrder.LITTLE_ENDIAN)),
                new MapFixture(binaryPly(ByteOrder.BIG_ENDIAN)))) {
            RoadMap map = file.origin(ORIGIN).map();
            assertEquals(100, areaM2(map), 0.01);
            assertTrue(holds(map, 10, 2, 80.5));
            assertFalse(holds(map, 10, 2, 80));
        }
    }

    @Test
    void shouldPlaceLambert93() {
        // The system is defined to have (700 km, 6,600 km) at 46.5° north, 3° east.
        MapFixture mesh = new MapFixture("v 700000 6600000 30\nv 700010 6600000 30\nv 700000 6600010 30\nf 1 2 3\n")
                .crs("EPSG:2154");
        mesh.assertRefused("line 1", "height_reference");
        RoadMap map = mesh.errors(0.001, 0.001)
                .heights(HeightReference.SEA_LEVEL, 48.0)
                .map();
        assertTrue(holds(map, new Geodetic(46.5, 3, 78)));
        assertFalse(holds(map, new Geodetic(46.5, 2.9999999, 78)));
    }

    @Test
    void shouldCountOffsetsInASystemFromTheOrigin() {
        MapFixture mesh =
                new MapFixture(OBJ).crs("+proj=utm +zone=31 +datum=WGS84").origin(ORIGIN);
        RoadMap map = mesh.heights(HeightReference.ELLIPSOID, null).map();
        assertTrue(holds(map, 0, 0, 80) && holds(map, 19, 4, 81));
    }

    @Test
    void shouldKeepALongFlatFaceFlat() {
        RoadMap map = new MapFixture("v -2000 0 0\nv 2000 0 0\nv 0 9 0\nf 1 2 3")
                .errors(0.0, 0.0)
                .origin(ORIGIN)
                .map();
        assertTrue(holds(map, ORIGIN));
    }

    @Test
    void shouldChargeSinglePrecisionToTheError() {
        String ply = header("ascii", "float")
                + "700000 6600000 0 0 700020 6600000 0 0 700020 6600005 0 0 700000 6600005 0 0 4 0 1 2 3";
        LoadedMap loaded = new MapFixture(ply)
                .crs("epsg:2154")
                .heights(HeightReference.IGNORE, null)
                .load();
        assertEquals(0.3, loaded.map().statedHorizontalErrorM(), 1e-3);
        assertNoted(loaded, "float");
    }

    @Test
    void shouldPointOutACutLastLine() {
        assertNoted(new MapFixture(OBJ + "f 1 2 3").origin(ORIGIN).load(), "cut short");
    }

    @Test
    void shouldSkipWallsAndRefuseAMeshThatStandsUpright() {
        assertNoted(new MapFixture(OBJ + "v 0 0.1 3\nf 1 2 5\n").origin(ORIGIN).load(), "steeper");
        new MapFixture("v 0 0 0\nv 9 0 0\nv 0 0.1 9\nf 1 2 3").origin(ORIGIN).assertRefused("z up");
    }

    @Test
    void shouldNamePlaceAndRemedyOfEachMistake() {
        new MapFixture(OBJ).assertRefused("origin", "crs");
        new MapFixture(OBJ).crs("EPSG:1").assertRefused("EPSG:1", "not known");
        new MapFixture(OBJ).crs("Lambert").assertRefused("not known");
        new MapFixture(OBJ + "f 1 2 9\n").origin(ORIGIN).assertRefused("line 10", "\"9\"");
        new MapFixture(PLY.replace("face 1", "face 999999999")).origin(ORIGIN).assertRefused("ends before");
        byte[] binary = binaryPly(ByteOrder.LITTLE_ENDIAN);
        new MapFixture(Arrays.copyOf(binary, binary.length - 30))
                .origin(ORIGIN)
                .assertRefused("vertex 3", "ends before");
    }
}
