package io.posebound.map.read;

import static io.posebound.map.read.MapFixture.areaM2;
import static io.posebound.map.read.MapFixture.assertNoted;
import static io.posebound.map.read.MapFixture.holds;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.SharedData;
import io.posebound.geo.Geodetic;
import io.posebound.map.MapSource;
import io.posebound.map.MapSource.HeightReference;
import io.posebound.map.RoadMap;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LaneletsTest {
    /** A lane of 50 m by 4 m. */
    static OsmText lane(String nodeTags) {
        return borders(new OsmText().nodes(1, nodeTags, 0, 4, 50, 4, 0, 0, 50, 0));
    }

    private static OsmText borders(OsmText nodes) {
        return nodes.way(11, "", 1, 2).way(12, "", 3, 4).lanelet(21, 11, 12, "subtype=road");
    }

    private static OsmText localLane(double fromX, double toX, double y, String tags) {
        return borders(new OsmText()
                .localNode(1, fromX, y + 4, tags)
                .localNode(2, toX, y + 4, tags)
                .localNode(3, fromX, y, tags)
                .localNode(4, toX, y, tags));
    }

    @Test
    void shouldTakeRoadsAndParkingButNoWalkway() {
        LoadedMap loaded = lane("").nodes(5, "", 0, 8, 50, 8, 0, -10)
                .way(13, "", 6, 5)
                .lanelet(22, 13, 11, "subtype=walkway")
                .way(14, "", 3, 7, 4)
                .raw("<relation id='23'><member type='way' role='outer' ref='12'/>"
                        + "<member type='way' role='outer' ref='14'/>"
                        + OsmText.tags("type=multipolygon subtype=parking") + "</relation>")
                .fixture()
                .load();
        assertEquals("Lanelet2", loaded.format());
        assertEquals(200 + 250, areaM2(loaded.map()), 0.1);
    }

    @ParameterizedTest
    @CsvSource({"13 14 15", "15 13 14", "14 15 13"})
    void shouldJoinABorderOfSeveralWaysInAnyOrderAndDirection(String order) {
        RoadMap map = withLeftBorder(order).map();
        assertEquals(200 + 2 * (50 + 20) / 2.0, areaM2(map), 0.1);
        assertTrue(holds(map, 20, 5.9, 0));
    }

    @Test
    void shouldRefuseABorderWhoseWaysDoNotMeet() {
        withLeftBorder("13 15").assertRefused("relation 21", "do not join");
    }

    private static MapFixture withLeftBorder(String ways) {
        return new OsmText()
                .nodes(1, "", 0, 4, 50, 4, 0, 0, 50, 0, 10, 6, 30, 6)
                .way(12, "", 3, 4)
                .way(13, "", 1, 5)
                .way(14, "", 6, 5)
                .way(15, "", 6, 2)
                .raw("<relation id='21'><member type='way' role='right' ref='12'/>"
                        + ways.replaceAll("\\d+", "<member type='way' role='left' ref='$0'/>")
                        + OsmText.tags("type=lanelet") + "</relation>")
                .fixture();
    }

    @Test
    void shouldUseOneDeclaredSourceOfCoordinates() {
        MapFixture both = borders(new OsmText()
                        .node(1, 0, 4, "local_x=0 local_y=104")
                        .node(2, 50, 4, "local_x=50 local_y=104")
                        .node(3, 0, 0, "local_x=0 local_y=100")
                        .node(4, 50, 0, "local_x=50 local_y=100"))
                .fixture();
        assertTrue(holds(both.map(), 25, 2, 0));
        assertNoted(both.load(), "local_x and local_y are not used");
        LoadedMap local = both.origin(MapFixture.SITE).load();
        assertTrue(holds(local.map(), 25, 102, 0));
        assertFalse(holds(local.map(), 25, 2, 0));
        assertNoted(local, "over 1 m from");
        localLane(0, 50, 0, "").fixture().assertRefused("node 1", "set crs");
        lane("").fixture().origin(MapFixture.SITE).assertRefused("node 1", "no local_x");
    }

    @Test
    void shouldOrientBordersAfterTheirCoordinatesAreFinal() {
        // By latitude and longitude the borders run the same way; by the local coordinates that count, they do not.
        MapFixture lane = borders(new OsmText()
                        .node(1, 0, 4, "local_x=50 local_y=4")
                        .node(2, 50, 4, "local_x=0 local_y=4")
                        .node(3, 0, 0, "local_x=0 local_y=0")
                        .node(4, 50, 0, "local_x=50 local_y=0"))
                .fixture();
        assertEquals(200, areaM2(lane.origin(MapFixture.SITE).map()), 0.1);
    }

    @Test
    void shouldPlaceMgrsCoordinatesAndRunOnPastTheSquare() {
        // By UTM's definition, easting 500 km on the equator is the zone's central meridian: 3° east for zone 31.
        RoadMap map =
                localLane(99_980, 100_020, 0, "").fixture().crs("MGRS:31NDA").map();
        assertTrue(holds(map, new Geodetic(0.00002, 3, 0)));
        assertEquals(40 / 0.9996, map.extent().width(0), 0.01);
    }

    @ParameterizedTest
    @CsvSource({"54SUE, 300000, 3900000", "32UMV, 400000, 5400000", "56HLH, 300000, 6200000", "18TWL, 500000, 4500000"})
    void shouldFindTheCornerOfAnMgrsSquare(String name, double eastingM, double northingM) {
        MgrsSquare square = MgrsSquare.parse(name).orElseThrow();
        assertEquals(List.of(eastingM, northingM), List.of(square.eastingM(), square.northingM()));
    }

    @Test
    void shouldRefuseCoordinatesThatStartAgainInTheNextSquare() {
        localLane(99_980, 20, 500, "")
                .fixture()
                .crs("MGRS:54SUE")
                .assertRefused("way 11", "km long", "next grid square");
    }

    @Test
    void shouldNeverInventAMissingHeight() {
        LoadedMap partial = borders(
                        new OsmText().nodes(1, "ele=40", 0, 4, 50, 4, 0, 0).node(4, 50, 0, ""))
                .fixture()
                .load();
        assertEquals(partial.map().facetCount(), partial.map().freeFacetCount());
        assertNoted(partial, "only some points");
        LoadedMap zeros = lane("ele=0").fixture().load();
        assertTrue(holds(zeros.map(), 25, 2, 160));
        assertNoted(zeros, "every ele is 0");
    }

    @Test
    void shouldRequireTheHeightReference() {
        lane("ele=40").fixture().assertRefused("height_reference");
        RoadMap map = lane("ele=40")
                .fixture()
                .heights(HeightReference.SEA_LEVEL, 36.5)
                .map();
        assertTrue(holds(map, 25, 2, 76.5));
        assertFalse(holds(map, 25, 2, 40));
        assertTrue(holds(
                lane("ele=40")
                        .fixture()
                        .heights(HeightReference.ELLIPSOID, null)
                        .map(),
                25,
                2,
                40));
        assertTrue(holds(
                lane("ele=40").fixture().heights(HeightReference.IGNORE, null).map(), 25, 2, 900));
        assertNoted(lane("ele=40").fixture().ground(76).load(), "left unused");
    }

    @Test
    void shouldNameALaneletWithoutItsBorder() {
        lane("").lanelet(22, 11, 99, "").fixture().assertRefused("relation 22", "way 99");
    }

    @Test
    void shouldReadTheKarlsruheMapWithFreeHeights() {
        RoadMap map = MapReader.read(MapSource.of(SharedData.path("data/maps/lanelet2-karlsruhe.osm")));
        assertEquals(map.facetCount(), map.freeFacetCount());
        assertTrue(areaM2(map) > 20_000);
    }
}
