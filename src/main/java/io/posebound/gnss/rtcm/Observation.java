package io.posebound.gnss.rtcm;

import io.posebound.gnss.Satellite;
import io.posebound.gnss.Tracking;

/**
 * One signal of one satellite in a message.
 *
 * @param code how it was tracked. Phases of one band under different codes may be a quarter or half a cycle apart
 */
record Observation(Satellite satellite, String code, Tracking tracking) {
    static final double LIGHT_MPS = 299_792_458;
    static final double LIGHT_MILLISECOND_M = LIGHT_MPS / 1000;
}
