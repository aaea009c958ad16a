package io.posebound.estimation.horizon;

import io.posebound.map.Clearance;
import io.posebound.map.RoadMap;
import io.posebound.map.Slabs;

/** One worker's caches of the map, which last from solve to solve. */
record Road(RoadMap map, Slabs slabs, Clearance clearance) {
    Road(RoadMap map) {
        this(map, new Slabs(map), new Clearance(map));
    }
}
