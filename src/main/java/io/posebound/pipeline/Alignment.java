package io.posebound.pipeline;

import io.posebound.geo.GpsTime;

/**
 * The link between GPS time and the pipeline's timeline.
 *
 * @param timeS the stamp that a motion sample taken at {@code time} would carry
 * @param errorS a bound on the error of that statement
 * @param drift a bound on the relative difference in rate of the two clocks
 */
record Alignment(GpsTime time, double timeS, double errorS, double drift) {
    GpsTime gpsTimeAt(double stampS) {
        return time.plusSeconds(stampS - timeS);
    }

    double errorAtS(double stampS) {
        return errorS + drift * Math.abs(stampS - timeS);
    }
}
