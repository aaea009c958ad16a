/**
 * The drivable surface as a triangle mesh with bounded vertex error: its index, its topology, and the road contractor
 * of the paper's Algorithm 3. Lengths are metres in the map's own east-north-up frame.
 */
@NullMarked
package io.posebound.map;

import org.jspecify.annotations.NullMarked;
