package io.posebound.map.read;

import io.posebound.map.Levels;

/**
 * What a file says about one piece of road, besides its outline.
 *
 * @param leastVerticalErrorM the piece's own bound, which counts where it exceeds the map's
 * @param belowM how much further down than its heights say the road may lie, as in a tunnel
 * @param aboveM how much further up, as on a bridge
 */
record Traits(Levels levels, double leastVerticalErrorM, double belowM, double aboveM) {
    static final Traits PLAIN = on(Levels.GROUND);

    static Traits on(Levels levels) {
        return new Traits(levels, 0, 0, 0);
    }
}
