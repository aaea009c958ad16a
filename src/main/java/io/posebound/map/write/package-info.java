/** Shows a map to its user: as a summary, as GeoJSON, and as a picture. */
@NullMarked
package io.posebound.map.write;

import org.jspecify.annotations.NullMarked;
