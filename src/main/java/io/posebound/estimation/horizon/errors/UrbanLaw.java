package io.posebound.estimation.horizon.errors;

import io.posebound.gnss.Constellation;
import io.posebound.gnss.Range;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Signals between buildings: the further one is below the installation's strongest, the likelier it is a reflection.
 *
 * @param lasting multiplies the errors that no averaging removes: the biases and the shift
 */
public record UrbanLaw(double lasting) implements RangeLaw {
    /** The errors of one signal are as one over this much road, or this long at rest. */
    public static final double STRETCH_M = 24;

    public static final double STRETCH_S = 90;
    public static final double RATE_STRETCH_M = 40;
    public static final double RATE_STRETCH_S = 10;

    private static final double REFLECTIONS_LAST = 4;

    /** Of the satellites that are never strong, this share is seen by way of one wall all along a street. */
    private static final double WALL_SHARE = 0.9;

    /** The mean excess of a strong signal that is too long, and of any that is too short. */
    private static final double STRONG_LONG_M = 6;

    private static final double SHORT_M = 3;
    private static final double FAR_M = 150;
    private static final double LONG_GROWTH = 1.8;

    /** A weaker reflection has come a longer way: one law for each {@link #TAILS_STEP_DB} below the top. */
    private static final List<Tails> REFLECTED = IntStream.range(0, 6)
            .mapToObj(step -> new Tails(STRONG_LONG_M * Math.pow(LONG_GROWTH, step), SHORT_M, FAR_M))
            .toList();

    private static final double TAILS_STEP_DB = 4;

    /** Half of the signals this far below the top are direct, and the odds fall e-fold with each so many dB. */
    private static final double EVEN_ODDS_DB = 9;

    private static final double ODDS_SCALE_DB = 2.6;

    /** This far below the top, thermal noise has doubled the variance. */
    private static final double NOISY_DB = 10;

    private static final double SIGMA_M = 1;
    private static final double RATE_SIGMA_MPS = 0.08;
    private static final double SIGNAL_SIGMA_M = 0.9;
    private static final double ZENITH_SIGMA_M = 0.55;

    /** The receiver delays each GLONASS channel by its own amount. */
    private static final double GLONASS_SIGMA_M = 3.5;

    /** A smoothed range drifts with the ionosphere, and keeps an old reflection in it. */
    private static final double SMOOTHED_SIGMA_M = 0.7;

    private static final double SHIFT_SIGMA_M = 0.9;

    @Override
    public boolean uses(Range range) {
        return true;
    }

    @Override
    public Mixture ofRange(Range range, double topDbHz) {
        double belowDb = Math.max(0, topDbHz - range.cn0DbHz());
        return new Mixture(direct(belowDb), SIGMA_M * noise(belowDb), REFLECTED.get((int)
                Math.min(REFLECTED.size() - 1, belowDb / TAILS_STEP_DB)));
    }

    /** A reflection comes from another direction, so its rate is off by a share of the speed. */
    @Override
    public Mixture ofRate(Range range, double topDbHz, double speedMps) {
        double belowDb = Math.max(0, topDbHz - range.cn0DbHz());
        double scaleMps = 0.4 + 0.15 * Math.abs(speedMps);
        return new Mixture(direct(belowDb), RATE_SIGMA_MPS * noise(belowDb), new Tails(scaleMps, scaleMps, 20));
    }

    @Override
    public double pathSigmaM(Range range) {
        return Math.hypot(lasting * ZENITH_SIGMA_M / Math.sin(range.elevationRad()), range.unmodelledM() / 3);
    }

    @Override
    public double signalSigmaM(Range range) {
        double variance = SIGNAL_SIGMA_M * SIGNAL_SIGMA_M
                + (range.satellite().constellation() == Constellation.GLONASS ? GLONASS_SIGMA_M * GLONASS_SIGMA_M : 0)
                + (range.smoothed() ? SMOOTHED_SIGMA_M * SMOOTHED_SIGMA_M : 0);
        return lasting * Math.sqrt(variance);
    }

    @Override
    public double shiftSigmaM() {
        return lasting * SHIFT_SIGMA_M;
    }

    @Override
    public double wallShare(double direct) {
        return WALL_SHARE * (1 - direct) * (1 - direct);
    }

    @Override
    public double reflectionsLast() {
        return REFLECTIONS_LAST;
    }

    @Override
    public double rangeStretches(double pathM, double durationS) {
        return pathM / STRETCH_M + durationS / STRETCH_S;
    }

    @Override
    public double rateStretches(double pathM, double durationS) {
        return pathM / RATE_STRETCH_M + durationS / RATE_STRETCH_S;
    }

    private static double direct(double belowDb) {
        return 0.02 + 0.93 / (1 + Math.exp((belowDb - EVEN_ODDS_DB) / ODDS_SCALE_DB));
    }

    private static double noise(double belowDb) {
        return Math.sqrt(1 + Math.exp(Math.log(10) * (Math.min(belowDb, 20) - NOISY_DB) / 10));
    }
}
