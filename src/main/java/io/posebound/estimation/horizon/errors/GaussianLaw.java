package io.posebound.estimation.horizon.errors;

import io.posebound.gnss.ErrorModel;
import io.posebound.gnss.Range;

/** The paper's open sky: signals above a mask are direct, but for rare faults, and part of each error is steady. */
public record GaussianLaw(ErrorModel.Gaussian model) implements RangeLaw {
    private static final double DIRECT = 0.999;
    private static final double STEADY_VARIANCE_SHARE = 0.4;
    private static final double RATE_SIGMA_MPS = 0.12;

    /** Short against the time between two epochs of a horizon, which are thus independent. */
    private static final double STRETCH_S = 0.5;

    @Override
    public boolean uses(Range range) {
        return range.cn0DbHz() >= model.maskDbHz();
    }

    @Override
    public Mixture ofRange(Range range, double topDbHz) {
        double sigmaM = model.sigmaM();
        return new Mixture(DIRECT, sigmaM, new Tails(20 * sigmaM, 20 * sigmaM, 100 * sigmaM));
    }

    @Override
    public Mixture ofRate(Range range, double topDbHz, double speedMps) {
        return new Mixture(DIRECT, RATE_SIGMA_MPS, new Tails(2, 2, 20));
    }

    @Override
    public double pathSigmaM(Range range) {
        return range.unmodelledM() / 3;
    }

    @Override
    public double signalSigmaM(Range range) {
        return Math.sqrt(STEADY_VARIANCE_SHARE) * model.sigmaM();
    }

    @Override
    public double shiftSigmaM() {
        return 0;
    }

    @Override
    public double wallShare(double direct) {
        return 0;
    }

    @Override
    public double reflectionsLast() {
        return 1;
    }

    @Override
    public double rangeStretches(double pathM, double durationS) {
        return durationS / STRETCH_S;
    }

    @Override
    public double rateStretches(double pathM, double durationS) {
        return durationS / STRETCH_S;
    }
}
