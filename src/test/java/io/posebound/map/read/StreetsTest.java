package io.posebound.map.read;

import static io.posebound.map.read.MapFixture.areaM2;
import static io.posebound.map.read.MapFixture.assertNoted;
import static io.posebound.map.read.MapFixture.holds;
import static io.posebound.map.read.MapFixture.partCount;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.luben.zstd.ZstdOutputStream;
import com.google.protobuf.ByteString;
import crosby.binary.Fileformat;
import crosby.binary.Fileformat.Blob.DataCase;
import crosby.binary.Osmformat;
import io.posebound.SharedData;
import io.posebound.geo.Geodetic;
import io.posebound.map.MapSource;
import io.posebound.map.MapSource.HeightReference;
import io.posebound.map.RoadMap;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreetsTest {
    @ParameterizedTest
    @CsvSource({
        "highway=residential, 11",
        "highway=primary oneway=yes, 14",
        "highway=primary lanes=2, 12",
        "highway=primary width=6.5 lanes=2, 8.5",
        "highway=primary width=3.5 lanes=4, 19",
        "highway=service width=20ft, 8.1",
        "highway=residential width=narrow lanes=many, 11"
    })
    void shouldWidenByWidthThenLanesThenClass(String tags, double widthM) {
        RoadMap map = new OsmText()
                .nodes(1, "", 0, 0, 100, 0)
                .way(9, tags, 1, 2)
                .fixture()
                .map();
        assertTrue(holds(map, 50, widthM / 2 - 0.01, 0) && holds(map, 50, 0.01 - widthM / 2, 0));
        assertFalse(holds(map, 50, widthM / 2 + 0.2, 0));
    }

    @Test
    void shouldLeaveOutFootwaysAndDeletedWaysButKeepCarParks() {
        RoadMap map = new OsmText()
                .way(8, "amenity=parking", 1, 2, 3, 4, 1)
                .nodes(1, "", 0, 0, 50, 0, 50, 50, 0, 50, 0, 200)
                .way(9, "highway=footway", 4, 5)
                .raw("<way id='7' action='delete'><nd ref='4'/><nd ref='5'/><tag k='highway' v='primary'/></way>")
                .fixture()
                .map();
        assertTrue(holds(map, 25, 25, 0));
        assertFalse(holds(map, 0, 100, 0));
    }

    @Test
    void shouldHoldACarThatCutsTheCornerOfAJunction() {
        RoadMap map = new OsmText()
                .nodes(1, "", -99, 0, 0, 0, 99, 0, 0, 99)
                .way(8, "highway=residential", 1, 2, 3)
                .way(9, "highway=residential", 2, 4)
                .fixture()
                .map();
        assertTrue(holds(map, 7.8, 7.8, 0));
        assertFalse(holds(map, 10, 10, 0) || holds(map, 0, -6.5, 0));
    }

    @Test
    void shouldKeepATunnelAndABridgeApartFromTheRoadThatTheyCross() {
        MapFixture crossing = new OsmText()
                .nodes(1, "", -99, 0, 99, 0, 0, -99, 0, 99, 50, -99, 50, 99)
                .way(7, "highway=residential", 1, 2)
                .way(8, "highway=residential tunnel=yes", 3, 4)
                .way(9, "highway=residential bridge=yes layer=2", 5, 6)
                .fixture();
        assertEquals(3, partCount(crossing.map()));
        RoadMap map = crossing.ground(76).map();
        assertEquals(3, partCount(map));
        assertTrue(holds(map, 0, 50, 50) && holds(map, 0, 50, 76) && holds(map, 50, 50, 100));
        assertFalse(holds(map, 0, 50, 80) || holds(map, 50, 50, 70) || holds(map, -50, 0, 75));
    }

    @Test
    void shouldLetTheApproachToATunnelSink() {
        RoadMap map = new OsmText()
                .nodes(1, "", -400, 0, -200, 0, -100, 0, 0, 0, 300, 0)
                .way(8, "highway=primary", 1, 2, 3, 4)
                .way(9, "highway=primary tunnel=yes", 4, 5)
                .fixture()
                .ground(76)
                .map();
        assertEquals(1, partCount(map));
        assertTrue(holds(map, -30, 0, 69) && holds(map, -120, 0, 74) && holds(map, -30, 0, 76));
        assertFalse(holds(map, -300, 0, 75));
    }

    @Test
    void shouldUseEleOnlyOnRequest() {
        MapFixture street = new OsmText()
                .nodes(1, "ele=30", 0, 0, 99, 0)
                .way(9, "highway=service", 1, 2)
                .fixture();
        assertTrue(holds(street.map(), 50, 0, 500));
        RoadMap map = street.heights(HeightReference.SEA_LEVEL, 44.0).map();
        assertTrue(holds(map, 50, 0, 74));
        assertFalse(holds(map, 50, 0, 80));
    }

    @Test
    void shouldKeepTheKnownPartsOfAWayThatAnExtractCut() {
        LoadedMap loaded = new OsmText()
                .nodes(1, "", 0, 0, 50, 0, 150, 0, 200, 0)
                .way(9, "highway=service", 1, 2, 77, 3, 4)
                .fixture()
                .load();
        assertEquals(2, partCount(loaded.map()));
        assertNoted(loaded, "way 9");
    }

    @Test
    void shouldNotReadAnExternalEntity(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.xml"), "<node id='1' lat='1' lon='1'/>");
        new MapFixture("<!DOCTYPE osm [<!ENTITY x SYSTEM '" + other.toUri() + "'>]><osm>&x;</osm>")
                .assertRefused("DOCTYPE");
        new MapFixture("<!DOCTYPE osm SYSTEM '" + other.toUri() + "'><osm/>").assertRefused("DOCTYPE");
    }

    @Test
    void shouldNamePlaceAndRemedyOfBadXml() {
        new MapFixture("<osm>\n<node id='1' lat='48,1' lon='2'/></osm>").assertRefused("line 2", "decimal point");
        new MapFixture("<osm>\n\n<way id='1'>").assertRefused("line 3", "not valid XML");
        new MapFixture("<osm>" + "<a>".repeat(100_000)).assertRefused("more than 16 deep");
        new MapFixture("<gpx/>").assertRefused("root element");
    }

    @Test
    void shouldReadPbfLikeXml() {
        String xml = "<osm><node id='5' lat='48.85' lon='2.35'/>"
                + "<node id='7' lat='48.851' lon='2.352'><tag k='highway' v='turning_circle'/></node>"
                + "<node id='9' lat='48.852' lon='2.352'/>" + "<way id='3'><nd ref='5'/><nd ref='7'/><nd ref='9'/>"
                + "<tag k='highway' v='primary'/></way></osm>";
        LoadedMap loaded = new MapFixture(pbf()).load();
        assertEquals("OpenStreetMap PBF", loaded.format());
        assertEquals(areaM2(new MapFixture(xml).map()), areaM2(loaded.map()), 1e-6);
        for (DataCase packing : List.of(DataCase.LZ4_DATA, DataCase.ZSTD_DATA)) {
            assertEquals(areaM2(loaded.map()), areaM2(new MapFixture(pbf(packing)).map()));
        }
        new MapFixture(Arrays.copyOf(pbf(), pbf().length - 3)).assertRefused("block 2", "ends in the middle");
    }

    @Test
    void shouldReadPbfWhoseWaysCarryTheirPositions() {
        // The last node has the position that osmium gives to one it lacks.
        var way = Osmformat.Way.newBuilder()
                .setId(3)
                .addAllRefs(List.of(5L, 2L, 2L))
                .addAllLat(List.of(488_500_000L, 10_000L, Integer.MAX_VALUE - 488_510_000L))
                .addAllLon(List.of(23_500_000L, 20_000L, Integer.MAX_VALUE - 23_520_000L))
                .addKeys(1)
                .addVals(2);
        var data = Osmformat.PrimitiveBlock.newBuilder()
                .addPrimitivegroup(Osmformat.PrimitiveGroup.newBuilder().addWays(way));
        String xml = "<osm><way id='3'><nd lat='48.85' lon='2.35'/><nd ref='7' lat='48.851' lon='2.352'/>"
                + "<tag k='highway' v='primary'/></way></osm>";
        LoadedMap loaded = new MapFixture(pbf("LocationsOnWays", DataCase.ZLIB_DATA, data)).load();
        assertEquals(areaM2(new MapFixture(xml).map()), areaM2(loaded.map()), 1e-6);
        assertNoted(loaded, "way 3");
    }

    @Test
    void shouldHoldTheWholeBerlinDrive() throws IOException {
        Path file = SharedData.path("data/maps/berlin-2021.osm");
        RoadMap map = MapReader.read(new MapSource(file, 0.5, 2.5, 76.0, null, null, null, null, 0));
        List<String> lines = Files.readAllLines(SharedData.path("data/drives/berlin/reference.csv"));
        for (String line : lines.subList(1, lines.size())) {
            double[] row = Arrays.stream(line.split(","))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertTrue(holds(map, new Geodetic(row[2], row[3], row[4])), line);
        }
    }

    static byte[] pbf() {
        return pbf(DataCase.ZLIB_DATA);
    }

    /** Two dense nodes, a plain one and a way. */
    static byte[] pbf(DataCase packing) {
        var dense = Osmformat.DenseNodes.newBuilder()
                .addAllId(List.of(5L, 2L))
                .addAllLat(List.of(8_500_000L, 10_000L))
                .addAllLon(List.of(23_500_000L, 20_000L))
                .addAllKeysVals(List.of(0, 1, 3, 0));
        var node = Osmformat.Node.newBuilder().setId(9).setLat(8_520_000).setLon(23_520_000);
        var way = Osmformat.Way.newBuilder()
                .setId(3)
                .addAllRefs(List.of(5L, 2L, 2L))
                .addKeys(1)
                .addVals(2);
        var data = Osmformat.PrimitiveBlock.newBuilder()
                .setLatOffset(48_000_000_000L)
                .addPrimitivegroup(Osmformat.PrimitiveGroup.newBuilder().setDense(dense))
                .addPrimitivegroup(Osmformat.PrimitiveGroup.newBuilder().addNodes(node))
                .addPrimitivegroup(Osmformat.PrimitiveGroup.newBuilder().addWays(way));
        return pbf("DenseNodes", packing, data);
    }

    private static byte[] pbf(String feature, DataCase packing, Osmformat.PrimitiveBlock.Builder data) {
        var strings = Osmformat.StringTable.newBuilder();
        List.of("", "highway", "primary", "turning_circle").forEach(s -> strings.addS(ByteString.copyFromUtf8(s)));
        data.setStringtable(strings);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        block(
                file,
                "OSMHeader",
                packing,
                Osmformat.HeaderBlock.newBuilder()
                        .addRequiredFeatures(feature)
                        .build()
                        .toByteArray());
        block(file, "OSMData", packing, data.build().toByteArray());
        return file.toByteArray();
    }

    private static Fileformat.Blob.Builder blob(DataCase packing, byte[] message) {
        ByteString.Output packed = ByteString.newOutput();
        try (OutputStream out =
                switch (packing) {
                    case LZ4_DATA -> new BlockLZ4CompressorOutputStream(packed);
                    case ZSTD_DATA -> new ZstdOutputStream(packed);
                    default -> new DeflaterOutputStream(packed);
                }) {
            out.write(message);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        var blob = Fileformat.Blob.newBuilder().setRawSize(message.length);
        return switch (packing) {
            case LZ4_DATA -> blob.setLz4Data(packed.toByteString());
            case ZSTD_DATA -> blob.setZstdData(packed.toByteString());
            default -> blob.setZlibData(packed.toByteString());
        };
    }

    private static void block(ByteArrayOutputStream file, String type, DataCase packing, byte[] message) {
        byte[] blob = blob(packing, message).build().toByteArray();
        byte[] header = Fileformat.BlobHeader.newBuilder()
                .setType(type)
                .setDatasize(blob.length)
                .build()
                .toByteArray();
        file.writeBytes(ByteBuffer.allocate(4).putInt(header.length).array());
        file.writeBytes(header);
        file.writeBytes(blob);
    }
}
