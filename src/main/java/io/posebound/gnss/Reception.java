package io.posebound.gnss;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the latest epoch gave and lacked.
 *
 * @param shortage why it gave no range; null when it gave some
 * @param tracked the satellites measured
 * @param used those that gave a range
 * @param withoutEphemerides the constellations that are tracked, with no current ephemeris for any tracked satellite
 * @param withoutIonosphere whether ranges were made without current ionosphere parameters
 */
public record Reception(
        @Nullable Shortage shortage,
        int tracked,
        int used,
        Set<Constellation> withoutEphemerides,
        boolean withoutIonosphere) {
    static Reception lacking(Shortage shortage) {
        return new Reception(shortage, 0, 0, Set.of(), false);
    }
}
