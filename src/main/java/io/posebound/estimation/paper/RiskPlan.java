package io.posebound.estimation.paper;

import io.posebound.estimation.RiskLedger;
import io.posebound.estimation.Settings;
import java.util.Comparator;
import java.util.List;

/**
 * How the risk R of one pose is spent.
 *
 * @param position the paper's r, for each position box
 * @param priorEpoch for each epoch on which a facet selection rests
 * @param odometry for all the bounds on white noise along the horizon
 */
record RiskPlan(double position, double priorEpoch, double odometry) {
    /** A facet selection rests on at most this many epochs. A horizon is planned for two such chains. */
    static final int LONGEST_CHAIN = 5_000;

    private static final double PRIOR_SHARE = 0.03;
    private static final double ODOMETRY_SHARE = 0.01;

    static RiskPlan of(Settings settings) {
        double risk = settings.risk();
        double positionsRisk = risk * (1 - PRIOR_SHARE - ODOMETRY_SHARE - RiskLedger.PREDICTION_SHARE);
        return new RiskPlan(
                Risks.ofPosition(
                        positionsRisk,
                        settings.paper().positions(),
                        settings.paper().faults()),
                risk * PRIOR_SHARE / (2 * LONGEST_CHAIN),
                risk * ODOMETRY_SHARE);
    }

    /** The risk of a pose from these positions, of which {@code faults} may be wrong. */
    double of(List<Fix.Position> positions, int faults) {
        List<Fix.Chain> chains = positions.stream()
                .map(Fix.Position::prior)
                .sorted(Comparator.comparingLong(Fix.Chain::first))
                .toList();
        long epochs = 0;
        long counted = 0;
        for (Fix.Chain chain : chains) {
            epochs += Math.max(0, chain.end() - Math.max(counted, chain.first()));
            counted = Math.max(counted, chain.end());
        }
        return Risks.ofHorizon(position, positions.size(), faults) + epochs * priorEpoch + odometry;
    }
}
