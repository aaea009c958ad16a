package io.posebound.gnss.sbf;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.GlonassEphemeris;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.sbf.RawFormat.Part;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * The warnings that GLONASS sends outside the ephemeris. A satellite repeats its own flag l in each odd string, and the
 * almanac of all the others has its flag C, which still comes when the satellite itself is past telling.
 */
final class GlonassHealth {
    private static final int SUPERFRAME_S = 150;
    private static final int LAST_FRAME_S = 120;

    private final Map<Satellite, Stated> latest = new HashMap<>();
    private final Map<Satellite, SbfBlock> barredByAlmanac = new HashMap<>();

    private record Stated(GlonassEphemeris ephemeris, List<SbfBlock> blocks) {}

    /** Passes on a new ephemeris, as unhealthy if the almanac says so. */
    void vet(GlonassEphemeris ephemeris, List<SbfBlock> blocks, BiConsumer<GnssMessage, List<SbfBlock>> sink) {
        latest.put(ephemeris.satellite(), new Stated(ephemeris, blocks));
        SbfBlock warning = barredByAlmanac.get(ephemeris.satellite());
        if (warning == null) {
            sink.accept(ephemeris, blocks);
        } else {
            revoke(ephemeris.satellite(), warning, sink);
        }
    }

    /** Passes on a satellite's last ephemeris again, as unhealthy, if this string warns of it. */
    void hear(Satellite sender, Part part, BiConsumer<GnssMessage, List<SbfBlock>> sink) {
        int string = part.bits().integer(1, 4);
        if (string >= 5 && string % 2 == 1 && part.bits().integer(76, 1) == 1) {
            revoke(sender, part.block(), sink);
        } else if (string >= 6 && string % 2 == 0 && !(string == 14 && isInLastFrame(part.stamp()))) {
            Satellite subject = new Satellite(Constellation.GLONASS, part.bits().integer(8, 5));
            if (part.bits().integer(5, 1) == 1) {
                barredByAlmanac.remove(subject);
            } else {
                barredByAlmanac.put(subject, part.block());
                revoke(subject, part.block(), sink);
            }
        }
    }

    /** That frame ends with other data than an almanac. */
    private static boolean isInLastFrame(GpsTime stamp) {
        return Math.floorMod(Math.round(stamp.towS()) - stamp.tabulatedLeapSeconds(), SUPERFRAME_S) > LAST_FRAME_S;
    }

    private void revoke(Satellite satellite, SbfBlock warning, BiConsumer<GnssMessage, List<SbfBlock>> sink) {
        Stated stated = latest.remove(satellite);
        if (stated != null) {
            List<SbfBlock> blocks = new ArrayList<>(stated.blocks);
            blocks.add(warning);
            sink.accept(stated.ephemeris.unhealthy(), blocks);
        }
    }
}
