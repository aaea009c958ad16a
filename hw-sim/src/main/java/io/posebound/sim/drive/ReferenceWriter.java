package io.posebound.sim.drive;

import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.geo.LocalFrame;
import io.posebound.sim.road.Tick;
import io.posebound.sim.road.Truth;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;

/** The truth as reference.csv. */
final class ReferenceWriter {
    private static final double RATE_HZ = 20;

    /** Metres and degrees that cover rounding, and a scorer's linear interpolation between rows. */
    private static final String ERRORS = "0.01,0.05";

    private final GpsTime start;
    private final LocalFrame frame;
    private final Writer out;
    private long rows;

    ReferenceWriter(GpsTime start, LocalFrame frame, Writer out) throws IOException {
        this.start = start;
        this.frame = frame;
        this.out = out;
        out.write("gps_week,tow,lat,lon,height,heading_deg,error_m,heading_error_deg\n");
    }

    void observe(Tick tick) throws IOException {
        for (; rows / RATE_HZ <= tick.to().timeS(); rows++) {
            Truth truth = tick.at(rows / RATE_HZ);
            GpsTime time = start.plusSeconds(truth.timeS());
            Geodetic place = frame.toGeodetic(truth.position());
            out.write(String.format(
                    Locale.ROOT,
                    "%d,%.3f,%.9f,%.9f,%.3f,%.3f,%s\n",
                    time.week(),
                    time.towS(),
                    place.latDeg(),
                    place.lonDeg(),
                    place.heightM(),
                    frame.headingDeg(place, truth.yawRad()),
                    ERRORS));
        }
    }
}
