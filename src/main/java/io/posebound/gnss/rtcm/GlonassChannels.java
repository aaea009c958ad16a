package io.posebound.gnss.rtcm;

import io.posebound.gnss.Band;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.Measurement;
import io.posebound.gnss.Satellite;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The frequency channel of each GLONASS slot, which MSM4 and MSM6 take as known. */
final class GlonassChannels {
    private static final int OFFSET = 7;
    private static final int HIGHEST = 6;

    private final Map<Satellite, Integer> channels = new HashMap<>();

    /** Takes RTCM's form, the channel plus 7. Larger values say that it is not known. */
    void state(Satellite satellite, int field) {
        if (satellite.constellation() == Constellation.GLONASS && field - OFFSET <= HIGHEST) {
            channels.put(satellite, field - OFFSET);
        }
    }

    void learn(List<Measurement> measurements) {
        for (Measurement measurement : measurements) {
            if (measurement.satellite().constellation() == Constellation.GLONASS) {
                channels.put(measurement.satellite(), Band.glonassChannel(measurement.carrierHz()));
            }
        }
    }

    /** NaN for a GLONASS satellite whose channel is unknown. */
    double carrierHz(Satellite satellite, Band band) {
        Integer channel = channels.get(satellite);
        return band.carrierHz(satellite.constellation(), channel == null ? Double.NaN : channel);
    }
}
