/** Turns map files into a {@link io.posebound.map.RoadMap}: GeoJSON, OpenStreetMap, Lanelet2, OBJ and PLY. */
@NullMarked
package io.posebound.map.read;

import org.jspecify.annotations.NullMarked;
