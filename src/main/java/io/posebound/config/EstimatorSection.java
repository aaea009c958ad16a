package io.posebound.config;

import io.posebound.estimation.Settings;
import io.posebound.estimation.method.Method;
import io.posebound.pipeline.Pace;

/**
 * {@code [estimator]}: the method, its promise and its means.
 *
 * @param effort multiplies the work budget of each solve
 */
public record EstimatorSection(
        Method method, double risk, double alertLimitM, int workers, double effort, Settings.Paper paper) {

    static EstimatorSection read(Section estimator) {
        return new EstimatorSection(
                estimator.choice("method", Method.HORIZON),
                estimator.number("risk", 1e-9, 0.5, Settings.DEFAULT_RISK),
                estimator.number("alert_limit_m", 0.1, 100_000, Settings.DEFAULT_ALERT_LIMIT_M),
                estimator.integer("workers", 1, Pace.MAX_WORKERS, Pace.defaultWorkers()),
                estimator.number("effort", 0.01, 100, 1),
                paper(estimator));
    }

    /** At least one position must be right, so q is less than o. */
    private static Settings.Paper paper(Section estimator) {
        Settings.Paper usual = Settings.Paper.DEFAULT;
        int positions = estimator.integer("positions", 1, 100, usual.positions());
        return new Settings.Paper(
                positions,
                estimator.integer("faults", 0, positions - 1, Math.min(usual.faults(), positions - 1)),
                estimator.number("density", 0.1, 100, usual.density()));
    }
}
