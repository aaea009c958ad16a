package io.posebound.gnss.rinex;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Band;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.GlonassEphemeris;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.KeplerEphemeris;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.rinex.Broadcasts.Broadcast;
import io.posebound.gnss.rinex.ObservationFile.Epoch;
import io.posebound.gnss.rinex.ObservationFile.Reading;
import io.posebound.gnss.sbf.MeasEpochEncoder;
import io.posebound.gnss.sbf.NavigationEncoder;
import io.posebound.input.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes epochs as SBF, each after the navigation blocks that are new to it, and tallies what they lack. */
final class Conversion {
    /** A few satellites just above the horizon have no ephemeris in a receiver's own file. */
    private static final double NOTED_SHARE = 0.25;

    private final Broadcasts broadcasts;
    private final OutputStream out;
    private final Arcs arcs = new Arcs();
    private final Map<Satellite, Broadcast> written = new HashMap<>();
    private final Map<Constellation, Long> ranges = new EnumMap<>(Constellation.class);
    private final Map<Constellation, Long> withEphemeris = new EnumMap<>(Constellation.class);
    private GnssMessage.@Nullable Ionosphere ionosphere;
    private @Nullable GpsTime first;
    private @Nullable GpsTime last;
    private long epochs;
    private long outOfOrder;
    private long withoutStrength;
    private boolean lackedIonosphere;

    Conversion(Broadcasts broadcasts, OutputStream out) {
        this.broadcasts = broadcasts;
        this.out = out;
    }

    @Nullable
    GpsTime last() {
        return last;
    }

    void write(Epoch epoch) throws IOException {
        GpsTime time = Arcs.stamp(epoch);
        if (last != null && time.compareTo(last) <= 0) {
            outOfOrder++;
            return;
        }
        first = first == null ? time : first;
        last = time;
        epochs++;
        GnssMessage.Ionosphere stated = broadcasts.ionosphere(time);
        lackedIonosphere |= stated == null;
        if (stated != null && !stated.equals(ionosphere)) {
            ionosphere = stated;
            out.write(NavigationEncoder.encode(stated, time));
        }
        for (Reading reading : epoch.readings()) {
            if (reading.band() == Band.FIRST) {
                withoutStrength += reading.cn0DbHz() == 0 ? 1 : 0;
                writeEphemeris(reading.satellite(), time);
            }
        }
        out.write(MeasEpochEncoder.encode(arcs.measurements(epoch, this::channel)));
    }

    /** Refuses a result that could give no range. {@code file} is the first with observations. */
    Rinex.Summary finish(Path file, List<String> notes) {
        if (first == null || last == null || ranges.isEmpty()) {
            throw new InputException(
                    file,
                    "",
                    "it has no range of L1 C/A, E1 or B1I",
                    "Convert the receiver's log again, with the types C1C and C2I, or C1 in RINEX 2");
        } else if (withEphemeris.isEmpty()) {
            throw new InputException(
                    file,
                    "",
                    "the navigation files have no ephemeris for its satellites from " + utc(first) + " to " + utc(last),
                    "Name the broadcast navigation file of that day too");
        }
        ranges.forEach((system, count) -> {
            long lacking = count - withEphemeris.getOrDefault(system, 0L);
            if (lacking > NOTED_SHARE * count) {
                notes.add(100 * lacking / count + " % of the " + system + " ranges have no ephemeris and are of no use;"
                        + " name that day's broadcast navigation file too");
            }
        });
        if (lackedIonosphere) {
            notes.add("the navigation files have no GPS ionosphere coefficients (GPSA and GPSB, or ION ALPHA and"
                    + " ION BETA), so bounds are wider; convert with them, or name that day's broadcast file too");
        }
        if (withoutStrength
                > NOTED_SHARE
                        * ranges.values().stream().mapToLong(Long::longValue).sum()) {
            notes.add(withoutStrength + " ranges have no signal strength in dB-Hz and count as the weakest, so bounds"
                    + " are far wider; convert with the S observations");
        }
        if (outOfOrder > 0) {
            notes.add("left out " + outOfOrder + " epochs that are not later than the one before");
        }
        return new Rinex.Summary(epochs, first, last, List.copyOf(notes));
    }

    private void writeEphemeris(Satellite satellite, GpsTime time) throws IOException {
        ranges.merge(satellite.constellation(), 1L, Long::sum);
        Broadcast heard = broadcasts.ephemeris(satellite, time);
        if (heard == null) {
            return;
        }
        withEphemeris.merge(satellite.constellation(), 1L, Long::sum);
        if (heard.equals(written.put(satellite, heard))) {
            return;
        } else if (heard.ephemeris() instanceof GlonassEphemeris glonass) {
            out.write(NavigationEncoder.encode(glonass, heard.channel(), time));
        } else if (heard.ephemeris() instanceof KeplerEphemeris kepler) {
            out.write(NavigationEncoder.encode(kepler, time));
        }
    }

    private double channel(Satellite satellite) {
        Broadcast heard = written.get(satellite);
        return heard == null ? Double.NaN : heard.channel();
    }

    static Instant utc(GpsTime time) {
        return Instant.ofEpochSecond(time.toUnixNanos(time.tabulatedLeapSeconds()) / 1_000_000_000);
    }
}
