package io.posebound.map.write;

import static io.posebound.map.read.MapFixture.collection;
import static io.posebound.map.read.MapFixture.polygon;
import static io.posebound.map.read.MapFixture.rectangle;
import static io.posebound.map.read.MapFixture.ring;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Vec3;
import io.posebound.map.RoadMap;
import io.posebound.map.read.LoadedMap;
import io.posebound.map.read.MapFixture;
import io.posebound.map.read.OsmText;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class MapWritersTest {
    private final MapFixture tunnel = new OsmText()
            .nodes(1, "", -200, 0, 0, 0, 90, 40)
            .way(8, "highway=primary", 1, 2)
            .way(9, "highway=primary tunnel=yes", 2, 3)
            .fixture();

    @Test
    void shouldReadBackToTheSameMapWithoutSettings() throws IOException {
        assertReadsBack(tunnel.map());
        assertReadsBack(tunnel.ground(76).map());
    }

    @Test
    void shouldLetTheConfigurationWidenAConvertedMapButNotNarrowIt() throws IOException {
        RoadMap map = converted(tunnel.errors(0.5, 2.0).ground(76).map())
                .errors(0.1, 40.0)
                .map();
        assertEquals(0.5, map.statedHorizontalErrorM());
        assertEquals(40, map.statedVerticalErrorM(0));
    }

    @Test
    void shouldPointAtSuspiciousGeometry() {
        LoadedMap loaded = new MapFixture(collection(
                        polygon(rectangle(0, 50, 0, 7, 0)),
                        polygon(rectangle(0, 20, 0, 7, 1.5)),
                        polygon(ring(0, 20, 0, 10, 20, 9, 0, 30, 0))))
                .load();
        String summary = MapSummary.of(loaded);
        for (String phrase : List.of(
                "50 m east to west", "Connected parts   3;", "largest: 2", "35 %: 1", "2 m above: 1", "none: 2")) {
            assertTrue(summary.contains(phrase), summary);
        }
    }

    private static MapFixture converted(RoadMap map) throws IOException {
        StringWriter text = new StringWriter();
        GeoJsonWriter.write(map, text);
        return new MapFixture(text.toString()).errors(null, null);
    }

    private static void assertReadsBack(RoadMap map) throws IOException {
        RoadMap back = converted(map).map();
        assertEquals(map.facetCount(), back.facetCount());
        assertEquals(map.statedHorizontalErrorM(), back.statedHorizontalErrorM());
        for (int facet = 0; facet < map.facetCount(); facet++) {
            assertEquals(map.levels(facet), back.levels(facet));
            assertEquals(map.roads(facet), back.roads(facet));
            assertEquals(map.verticalErrorM(facet), back.verticalErrorM(facet), 1e-4);
            for (int corner = 0; corner < 3; corner++) {
                assertEquals(
                        0,
                        ecef(map, facet, corner)
                                .minus(ecef(back, facet, corner))
                                .norm(),
                        1e-4);
            }
        }
    }

    private static Vec3 ecef(RoadMap map, int facet, int corner) {
        return map.frame().toEcef(new Vec3(map.east(facet, corner), map.north(facet, corner), map.up(facet, corner)));
    }
}
