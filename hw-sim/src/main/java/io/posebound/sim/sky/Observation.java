package io.posebound.sim.sky;

/**
 * What the receiver measures of one signal.
 *
 * @param rangeRateMps NaN where the receiver gives no Doppler
 */
record Observation(Satellite.Signal signal, double pseudorangeM, double rangeRateMps, double cn0DbHz) {
    static final int SUB_BLOCK_BYTES = 20;

    /** Appends a Type1 sub-block of MeasEpoch, without carrier phase or lock time. */
    void appendTo(SbfBlock block, int channel) {
        long millimetres = Math.round(pseudorangeM * 1000);
        double dopplerHz = -rangeRateMps * signal.frequencyHz() / Satellite.LIGHT_MPS;
        block.u1(channel, signal.type(), signal.svid(), (int) (millimetres >>> 32))
                .u4((int) millimetres);
        block.u4(Double.isNaN(dopplerHz) ? Integer.MIN_VALUE : (int) Math.round(dopplerHz * 1e4));
        block.u2(0).u1(-128, (int) Math.round((cn0DbHz - 10) * 4)).u2(0xFFFF).u1(signal.info(), 0);
    }
}
