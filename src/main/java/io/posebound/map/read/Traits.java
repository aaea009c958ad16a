package io.posebound.map.read;

import io.posebound.map.Levels;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a file says about one piece of road, besides its outline.
 *
 * @param verticalErrorM the piece's own bound, if it has one
 * @param belowM how much further down than its heights say the road may lie, as in a tunnel
 * @param aboveM how much further up, as on a bridge
 * @param roads the ids of the roads that it is part of
 */
record Traits(Levels levels, @Nullable Double verticalErrorM, double belowM, double aboveM, List<String> roads) {
    static final Traits PLAIN = new Traits(Levels.GROUND, null, 0, 0, List.of());

    /** A piece of the way or lanelet with this id, of which no more is known. */
    static Traits of(long id) {
        return new Traits(Levels.GROUND, null, 0, 0, List.of(Long.toString(id)));
    }
}
