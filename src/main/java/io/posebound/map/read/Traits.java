package io.posebound.map.read;

import io.posebound.map.Levels;
import org.jspecify.annotations.Nullable;

/**
 * What a file says about one piece of road, besides its outline.
 *
 * @param verticalErrorM the piece's own bound, if it has one
 * @param belowM how much further down than its heights say the road may lie, as in a tunnel
 * @param aboveM how much further up, as on a bridge
 */
record Traits(Levels levels, @Nullable Double verticalErrorM, double belowM, double aboveM) {
    static final Traits PLAIN = new Traits(Levels.GROUND, null, 0, 0);
}
