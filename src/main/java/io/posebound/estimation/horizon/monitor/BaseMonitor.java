package io.posebound.estimation.horizon.monitor;

import io.posebound.estimation.Settings;
import io.posebound.estimation.horizon.algebra.NormalEquations;
import io.posebound.estimation.horizon.algebra.Planar;
import io.posebound.estimation.horizon.algebra.Row;
import io.posebound.estimation.horizon.algebra.Spread;
import io.posebound.estimation.horizon.errors.Mixture;
import io.posebound.estimation.horizon.errors.RangeLaw;
import io.posebound.estimation.horizon.errors.Tails;
import io.posebound.estimation.horizon.history.Horizon;
import io.posebound.estimation.horizon.track.Unknowns;
import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.gnss.BaseStation;
import io.posebound.gnss.Range;
import io.posebound.gnss.RangeEpoch;
import java.util.Locale;

/** Finds where a base station's own uncorrected ranges put it, to check the place that it states. */
public final class BaseMonitor {
    /** About five standard deviations of such a fix. A smaller error of the stated place moves every pose unseen. */
    private static final double LEVEL_LIMIT_M = 6;

    private static final double UP_LIMIT_M = 15;
    private static final double SIGMAS = 4;

    /** A base that was found wrong is believed again within this share of the limits. */
    private static final double FORGIVEN_SHARE = 0.7;

    private static final Tails FAULTS = new Tails(15, 15, 1000);
    private static final int ROUNDS = 14;

    private Vec3 statedEcef = Vec3.ZERO;
    private String finding = "";

    /** Why the base of the newest epoch is not to be believed; empty if there is none, or it is. */
    public String check(Horizon horizon, Settings settings) {
        RangeEpoch epoch = horizon.newestEpoch().ranges();
        BaseStation base = epoch.base();
        if (base == null) {
            return "";
        }
        boolean doubted = !finding.isEmpty() && base.antennaEcef().equals(statedEcef);
        statedEcef = base.antennaEcef();
        NormalEquations equations = NormalEquations.dense(3 + Unknowns.CLOCKS);
        Vec3 offM = fit(
                        epoch,
                        new LocalFrame(Geodetic.ofEcef(statedEcef)),
                        RangeLaw.of(settings.errorModel()),
                        equations)
                .minus(settings.datum().offsetM());
        double[][] covariance = equations.covariance(new Row().by(0, 1), new Row().by(1, 1), new Row().by(2, 1));
        double levelM = Math.max(LEVEL_LIMIT_M, SIGMAS * Spread.of(covariance).largestSigma())
                + settings.datum().errorM();
        double upM = Math.max(UP_LIMIT_M, SIGMAS * Math.sqrt(covariance[2][2]))
                + settings.datum().errorM();
        boolean wrong =
                Math.max(Planar.of(offM).norm() / levelM, Math.abs(offM.z()) / upM) > (doubted ? FORGIVEN_SHARE : 1);
        if (!wrong || !doubted) {
            finding = wrong
                    ? String.format(
                            Locale.ROOT,
                            "without corrections: base %d states a position %.0f m from that of its ranges",
                            base.id(),
                            offM.norm())
                    : "";
        }
        return finding;
    }

    /** East, north and up from the stated place. The first rounds are plain least squares, for any size of error. */
    private static Vec3 fit(RangeEpoch epoch, LocalFrame frame, RangeLaw law, NormalEquations equations) {
        double[] x = new double[3 + Unknowns.CLOCKS];
        for (int round = 0; round <= ROUNDS; round++) {
            equations.clear(round == ROUNDS);
            for (Range range : epoch.ranges()) {
                if (Double.isFinite(range.baseErrorM())) {
                    Vec3 stated = frame.fromEcef(range.positionEcef());
                    Vec3 line = stated.minus(new Vec3(x[0], x[1], x[2]));
                    Vec3 sight = line.times(1 / line.norm());
                    int clock = 3 + Unknowns.clockOf(range.satellite());
                    Row error = new Row()
                            .of(range.baseErrorM() + stated.norm() - line.norm() - x[clock])
                            .by(0, sight.x())
                            .by(1, sight.y())
                            .by(2, sight.z())
                            .by(clock, -1);
                    double sigmaM = Math.hypot(law.pathSigmaM(range), Math.max(1, law.signalSigmaM(range)));
                    if (round < 3) {
                        equations.addGaussian(error, sigmaM * sigmaM);
                    } else {
                        equations.add(
                                error,
                                new Mixture(0.98, sigmaM, FAULTS)
                                        .blurred(Math.max(0, ROUNDS - 3 - round))
                                        .misfit(error.value()),
                                1);
                    }
                }
            }
            equations.factor();
            if (round < ROUNDS) {
                equations.step(x);
            }
        }
        return new Vec3(x[0], x[1], x[2]);
    }
}
