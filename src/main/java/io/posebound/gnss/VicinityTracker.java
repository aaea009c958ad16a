package io.posebound.gnss;

import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the place for which corrections are computed: the best of a fresh fix, earlier ones, and a hint. */
final class VicinityTracker {
    /** Beyond this, elevations are off by degrees and the bounds on the corrections no longer hold. */
    private static final double WIDEST_M = 300_000;

    private @Nullable Vicinity hint;
    private @Nullable Vicinity own;
    private GpsTime ownTime = new GpsTime(0);

    void hint(Vicinity vicinity) {
        hint = vicinity;
    }

    void forgetFixes() {
        own = null;
    }

    @Nullable
    Vicinity locate(GpsTime time, List<Signal> signals) {
        Vicinity earlier = own == null ? null : own.after(Math.abs(time.secondsSince(ownTime)));
        Vicinity fresh = RoughFix.of(
                signals, earlier == null ? Vec3.ZERO : earlier.centre().toEcef());
        own = fresh == null ? earlier : fresh.narrowedBy(earlier);
        ownTime = time;
        Vicinity best = own == null ? hint : own.narrowedBy(hint);
        return best != null && best.horizontalM() <= WIDEST_M ? best : null;
    }
}
