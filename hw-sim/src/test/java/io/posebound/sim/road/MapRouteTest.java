package io.posebound.sim.road;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.input.InputException;
import io.posebound.map.RoadMap;
import io.posebound.map.TestMaps;
import io.posebound.sim.scenario.Dice;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MapRouteTest {
    /** The first 150 m, checked to be continuous, drivable and on the map. */
    private static List<Arc> route(RoadMap map) {
        List<Arc> arcs = Stream.generate(new MapRoute(new Surface(map, 0), new Dice(1))::next)
                .limit(750)
                .toList();
        for (int index = 1; index < arcs.size(); index++) {
            Arc arc = arcs.get(index);
            Arc before = arcs.get(index - 1);
            assertEquals(0, arc.start().minus(before.at(1)).norm(), 1e-9);
            assertEquals(before.yawRad() + before.turnRad(), arc.yawRad(), 1e-9);
            assertTrue(Math.abs(arc.turnRad()) <= Route.MAX_CURVATURE_PER_M * Arc.LENGTH_M + 1e-9);
            assertNotEquals(
                    RoadMap.NO_FACET, map.facetAt(arc.start().x(), arc.start().y(), 0));
        }
        return arcs;
    }

    @Test
    void shouldTurnInSeveralPointsAtADeadEnd() {
        List<Arc> arcs = route(new TestMaps(0, 0).rectangle(0, 70, 0, 7, 0).build());
        assertTrue(arcs.stream().anyMatch(arc -> arc.direction() < 0));
        assertTrue(arcs.stream()
                .anyMatch(arc -> Math.cos(arc.yawRad() - arcs.get(0).yawRad()) < -0.99));
    }

    @Test
    void shouldGetOutOfALaneTooNarrowToTurnInOnePass() {
        List<Arc> arcs = route(new TestMaps(0, 0).rectangle(0, 60, 0, 2.2, 0).build());
        assertTrue(arcs.stream().filter(arc -> arc.direction() < 0).count() > 100);
    }

    @Test
    void shouldNotTurnOffABridgeOntoTheRoadBelow() {
        List<Arc> arcs = route(new TestMaps(0, 0)
                .rectangle(-60, 60, -4, 4, 0)
                .rectangle(-4, 4, -60, 60, 6)
                .build());
        assertTrue(arcs.stream().allMatch(arc -> Math.abs(arc.riseM()) < 1e-9));
    }

    @Test
    void shouldRefuseAMapWithNoRoomForACar() {
        RoadMap footpath = new TestMaps(0, 0).rectangle(0, 100, 0, 1, 0).build();
        assertThrows(InputException.class, () -> route(footpath));
    }
}
