/** Positions on the WGS 84 ellipsoid, local east-north-up frames, and GPS time. */
@NullMarked
package io.posebound.geo;

import org.jspecify.annotations.NullMarked;
