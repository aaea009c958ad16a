package io.posebound.map.read;

import static io.posebound.map.read.MapFixture.areaM2;
import static io.posebound.map.read.MapFixture.assertNoted;
import static io.posebound.map.read.MapFixture.collection;
import static io.posebound.map.read.MapFixture.holds;
import static io.posebound.map.read.MapFixture.partCount;
import static io.posebound.map.read.MapFixture.polygon;
import static io.posebound.map.read.MapFixture.rectangle;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.input.Packer;
import io.posebound.map.RoadMap;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One corner of a town in the forms that servers and tools give: a road, a bridge that leaves it, and a car park. */
class ExportsTest {
    static final String OVERPASS = json("""
            {'version':0.6,'osm3s':{'copyright':'none'},'elements':[
            {'type':'way','id':7,'bounds':{'minlat':48.85},'nodes':[1,2,3],'geometry':[{'lat':48.85,'lon':2.35},
             {'lat':48.85,'lon':2.351},{'lat':48.85,'lon':2.352}],'tags':{'highway':'primary','lanes':'2'}},
            {'type':'way','id':8,'nodes':[2,4],'geometry':[{'lat':48.85,'lon':2.351},{'lat':48.851,'lon':2.351}],
             'tags':{'highway':'service','bridge':'yes'}},
            {'type':'way','id':9,'nodes':[3,5,6,3],'geometry':[{'lat':48.85,'lon':2.352},{'lat':48.85,'lon':2.353},
             {'lat':48.8505,'lon':2.353},{'lat':48.85,'lon':2.352}],'tags':{'amenity':'parking'}}]}""");

    private static final String XML = """
            <osm><node id='1' lat='48.85' lon='2.35'/><node id='2' lat='48.85' lon='2.351'/>
            <node id='3' lat='48.85' lon='2.352'/><node id='4' lat='48.851' lon='2.351'/>
            <node id='5' lat='48.85' lon='2.353'/><node id='6' lat='48.8505' lon='2.353'/>
            <way id='7'><nd ref='1'/><nd ref='2'/><nd ref='3'/><tag k='highway' v='primary'/><tag k='lanes' v='2'/>
            </way><way id='8'><nd ref='2'/><nd ref='4'/><tag k='highway' v='service'/><tag k='bridge' v='yes'/></way>
            <way id='9'><nd ref='3'/><nd ref='5'/><nd ref='6'/><nd ref='3'/><tag k='amenity' v='parking'/></way>
            </osm>""";

    private static final String ROAD = "{'type':'LineString','coordinates':[[2.35,48.85],[2.351,48.85],[2.352,48.85]]}";
    private static final String BRIDGE = "{'type':'MultiLineString','coordinates':[[[2.351,48.85],[2.351,48.851]]]}";
    private static final String PARK_RING = "[[2.352,48.85],[2.353,48.85],[2.353,48.8505],[2.352,48.85]]";
    private static final String PARK = polygon(PARK_RING);

    /** As Overpass Turbo exports it. */
    static final String CENTRE_LINES = features(
            feature(PARK, "'id':'way/9','properties':{'amenity':'parking'}"),
            feature(ROAD, "'id':'way/7','properties':{'highway':'primary','lanes':'2'}"),
            feature(BRIDGE, "'id':'way/8','properties':{'highway':'service','bridge':'yes'}"));

    @Test
    void shouldReadCentreLinesInGeoJsonLikeTheirWays() {
        assertSameAsXml(CENTRE_LINES);
        assertEquals(1, new MapFixture(CENTRE_LINES).errors(null, null).map().statedHorizontalErrorM());
    }

    @Test
    void shouldFindTheTagsWhereverAnExportPutsThem() {
        // GDAL
        assertSameAsXml(features(
                feature(ROAD, "'properties':{'osm_id':'7','highway':'primary','other_tags':'\\'lanes\\'=>\\'2\\''}"),
                feature(BRIDGE, "'properties':{'osm_id':8,'highway':'service','other_tags':'\\'bridge\\'=>\\'yes\\''}"),
                feature(PARK, "'properties':{'osm_id':null,'osm_way_id':'9','amenity':'parking'}")));
        // Nested tags, OSMnx's lists and Geofabrik's columns
        assertSameAsXml(features(
                feature(ROAD, "'properties':{'osmid':7,'highway':['primary','service'],'lanes':2.0,'bridge':NaN}"),
                feature(BRIDGE, "'properties':{'OSM_ID':'8','fclass':'Service','bridge':'T','tunnel':'F','layer':0}"),
                feature(PARK, "'properties':{'id':9,'tags':{'amenity':'parking'}}")));
    }

    @Test
    void shouldTakeAClosedWayOnceAndNoBuildingOrFootway() {
        String loop = "{'type':'LineString','coordinates':" + PARK_RING + "}";
        String house = polygon(rectangle(0, 20, 30, 50, Double.NaN));
        String path = "{'type':'LineString','coordinates':[[2.35,48.85],[2.35,48.851]]}";
        assertSameAsXml(CENTRE_LINES
                + features(
                        feature(loop, "'id':'w9','properties':{'amenity':'parking'}"),
                        feature(house, "'id':'w10','properties':{'building':'yes'}"),
                        feature(path, "'id':'w11','properties':{'highway':'footway'}")));
    }

    @Test
    void shouldKeepAPolygonThatTheUserDrewBesideCentreLines() {
        String yard = features(feature(polygon(rectangle(0, 20, -40, 0, Double.NaN)), "'properties':{'name':'yard'}"));
        assertTrue(holds(new MapFixture(CENTRE_LINES + yard).map(), 10, -30, 0));
    }

    @Test
    void shouldReadOverpassJsonWithPositionsInTheWaysOrInNodes() {
        assertSameAsXml(OVERPASS);
        assertSameAsXml(OVERPASS.replaceAll("\"nodes\":\\[[\\d,]*],", ""));
        assertSameAsXml(json("""
                {'elements':[{'nodes':[1,2,3],'id':7,'type':'way','tags':{'highway':'primary','lanes':2}},
                {'type':'way','id':8,'nodes':[2,4],'tags':{'highway':'service','bridge':'yes'}},
                {'type':'way','id':9,'nodes':[3,5,6,3],'tags':{'amenity':'parking'}},{'type':'count','id':0},
                {'type':'node','id':1,'lat':48.85,'lon':2.35},{'type':'node','id':2,'lat':48.85,'lon':2.351},
                {'type':'node','id':3,'lat':48.85,'lon':2.352},{'type':'node','id':4,'lat':48.851,'lon':2.351},
                {'type':'node','id':5,'lat':48.85,'lon':2.353},{'type':'node','id':6,'lat':48.8505,'lon':2.353}]}"""));
    }

    @Test
    void shouldNotJoinAcrossAPositionThatTheQueryLeftOut() {
        LoadedMap loaded = new MapFixture(OVERPASS.replace("{\"lat\":48.851,\"lon\":2.351}", "null")).load();
        assertFalse(holds(loaded.map(), 73, 60, 0));
        assertNoted(loaded, "way 8");
    }

    @Test
    void shouldSayWhenItSkipsAnElementOfUnknownType() {
        assertNoted(new MapFixture(OVERPASS.replaceFirst("\"way\"", "\"WAY\"")).load(), "unknown type");
    }

    @ParameterizedTest
    @ValueSource(strings = {"runtime error: Query timed out in line 3", "runtime error: Query run out of memory"})
    void shouldRefuseADownloadThatItsServerCutShort(String remark) {
        new MapFixture(XML.replace("</osm>", "<remark> " + remark + " </remark></osm>")).assertRefused(remark);
        new MapFixture(OVERPASS.replaceFirst("}$", ",\"remark\":\"" + remark + "\"}")).assertRefused(remark);
        new MapFixture(CENTRE_LINES.replaceFirst("}$", ",\"remark\":\"" + remark + "\"}")).assertRefused(remark);
    }

    @Test
    void shouldTellOtherSignsOfAPartFromHarmlessRemarks() {
        assertSameAsXml(XML.replace("<osm>", "<osm><note>ODbL</note><remark>runtime remark: Timeout is 9.</remark>"));
        assertSameAsXml(CENTRE_LINES.replaceFirst("}$", ",\"remark\":\"surveyed in May\"}"));
        new MapFixture(XML.replace("</osm>", "<error>too many nodes</error></osm>")).assertRefused("too many nodes");
        new MapFixture(XML + XML).assertRefused("not valid XML");
        for (String member : List.of("'exceededTransferLimit':true", "'properties':{'exceededTransferLimit':true}")) {
            new MapFixture(GeoJsonTest.YARD.replaceFirst("}$", json("," + member + "}"))).assertRefused("not whole");
        }
    }

    @Test
    void shouldRefuseOnePageOfAFeatureService() {
        String page = GeoJsonTest.YARD.replaceFirst("}$", json(",'numberMatched':%s,'numberReturned':1}"));
        new MapFixture(page.formatted(2500)).assertRefused("not whole", "1 of 2500");
        assertEquals(800, areaM2(new MapFixture(page.formatted(1)).map()), 0.1);
        assertEquals(800, areaM2(new MapFixture(page.formatted("\"unknown\"")).map()), 0.1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\u001e%s\n\u001e%s\n", "%s\r\n\r\n%s", "\ufeff\u001e%s\u001e\u001e%s", "[%s,%s]"})
    void shouldReadFeaturesInARow(String form) {
        String text = form.formatted(
                feature(polygon(rectangle(0, 10, 0, 10, 80)), "'properties':null"),
                collection(polygon(rectangle(20, 40, 0, 10, 80))));
        assertEquals(300, areaM2(new MapFixture(text).map()), 0.1);
        new MapFixture(text.substring(0, text.length() - 30)).assertRefused("ends in the middle");
    }

    @Test
    void shouldReadARecordSeparatorAtEveryPlaceInTheParsersBuffer() {
        String points = json("\u001e{'type':'Point','coordinates':[2,48.0]}\n").repeat(4100);
        assertEquals(800, areaM2(new MapFixture(points + GeoJsonTest.YARD).map()), 0.1);
    }

    @ParameterizedTest
    @EnumSource
    void shouldReadEveryFormatPacked(Packer packer) throws IOException {
        for (String text : List.of(XML, OVERPASS, CENTRE_LINES)) {
            assertSameAsXml(new MapFixture(packer.pack(text.getBytes(StandardCharsets.UTF_8))));
        }
        assertEquals(
                areaM2(new MapFixture(StreetsTest.pbf()).map()),
                areaM2(new MapFixture(packer.pack(StreetsTest.pbf())).map()));
        for (byte[] mesh : List.of(
                MeshesTest.OBJ.getBytes(StandardCharsets.UTF_8),
                MeshesTest.PLY.getBytes(StandardCharsets.UTF_8),
                MeshesTest.binaryPly(ByteOrder.LITTLE_ENDIAN))) {
            assertEquals(
                    areaM2(new MapFixture(mesh).origin(MeshesTest.ORIGIN).map()),
                    areaM2(new MapFixture(packer.pack(mesh))
                            .origin(MeshesTest.ORIGIN)
                            .map()));
        }
    }

    private static void assertSameAsXml(String text) {
        assertSameAsXml(new MapFixture(text));
    }

    private static void assertSameAsXml(MapFixture file) {
        RoadMap map = file.ground(76).map();
        assertEquals(areaM2(new MapFixture(XML).ground(76).map()), areaM2(map), 1e-3);
        assertEquals(1, partCount(map));
        assertTrue(holds(map, 73, 100, 88), "the bridge may be above the ground");
        assertEquals(
                Set.of("7", "8", "9"),
                IntStream.range(0, map.facetCount())
                        .boxed()
                        .flatMap(facet -> map.roads(facet).stream())
                        .collect(Collectors.toSet()));
    }

    private static String feature(String geometry, String members) {
        return json("{'type':'Feature','geometry':" + geometry + "," + members + "}");
    }

    private static String features(String... features) {
        return json("{'type':'FeatureCollection','features':[") + String.join(",\n", features) + "]}";
    }

    static String json(String singlyQuoted) {
        return singlyQuoted.replace('\'', '"');
    }
}
