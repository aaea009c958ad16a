package io.posebound.estimation.horizon.carrier;

import io.posebound.estimation.horizon.history.Epoch;
import io.posebound.estimation.horizon.track.Ionosphere;
import io.posebound.estimation.horizon.track.Problem;
import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.gnss.BaseStation;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.Phase;
import io.posebound.gnss.Range;
import io.posebound.gnss.Satellite;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * One signal's phase less the base's, and less what a supposed place of the antenna explains:
 *
 * <pre>left = − sight · (true − supposed place) + clock of the group + whole cycles + ionosphere + error</pre>
 *
 * @param group the signals of one constellation and band share a clock, and any fraction of a cycle
 * @param pathSigmaM of what the two receivers' paths, or the age of the base's phase, add to all bands alike
 * @param ionosphereSigmaM likewise, of what grows with the square of the wavelength
 */
record PhaseDifference(
        Satellite satellite,
        String group,
        double wavelengthM,
        Vec3 sight,
        double leftM,
        double sigmaM,
        double pathSigmaM,
        double ionosphereSigmaM,
        double faultOdds) {
    private static final int MOST_SATELLITES = 18;
    private static final int MOST_BANDS = 2;

    /** A signal this far below the strongest is too likely a reflection. */
    private static final double WEAKEST_DB = 14;

    private static final double SIGMA_M = 0.003;
    private static final double ZENITH_SIGMA_M = 0.0025;

    /** This far below the strongest, noise has doubled the variance; so has a lock that is younger than that. */
    private static final double NOISY_DB = 8;

    private static final double SETTLED_LOCK_S = 3;

    /** For each metre of baseline, in the zenith. */
    private static final double IONOSPHERE_PER_M = 1e-6;

    private static final double TROPOSPHERE_PER_M = 3e-7;

    /** The part of the ionosphere that all satellites share is this many times each one's own. */
    private static final double SHARED_IONOSPHERE = 2;

    /** The odds that the strongest signal's phase is a reflection's; they grow e-fold with each so many dB less. */
    private static final double FAULT_ODDS = 0.002;

    private static final double FAULT_SCALE_DB = 4;

    /** A satellite's clock wanders by this much in a second. */
    private static final double AGEING_MPS = 0.002;

    private static final double FIRST_WAVELENGTH_M = 0.19;
    private static final double TROPOSPHERE_HEIGHT_M = 7500;

    /**
     * The usable phases of an epoch. Each GLONASS satellite has its own wavelength, so its cycles do not difference to
     * whole numbers. A phase that did not move as the others did is slipping, or a reflection.
     */
    static List<PhaseDifference> of(Epoch epoch, BaseStation base, Problem problem, Vec3 antennaM) {
        LocalFrame frame = problem.frame();
        double topDbHz = problem.horizon().topDbHz();
        double baselineM = frame.fromEcef(base.antennaEcef()).minus(antennaM).norm();
        double higherM = frame.toGeodetic(antennaM).heightM()
                - Geodetic.ofEcef(epoch.ranges().nearEcef()).heightM();
        Vec3 offsetM = frame.directionFromEcef(new LocalFrame(Geodetic.ofEcef(base.antennaEcef()))
                .directionToEcef(problem.settings().datum().offsetM()));
        List<Range> ranges = epoch.ranges().ranges().stream()
                .filter(range -> range.satellite().constellation() != Constellation.GLONASS
                        && epoch.steady().contains(range.satellite())
                        && range.cn0DbHz() >= topDbHz - WEAKEST_DB
                        && !usable(range).isEmpty())
                .sorted(Comparator.comparingDouble(range -> -range.cn0DbHz()))
                .limit(MOST_SATELLITES)
                .toList();
        List<PhaseDifference> differences = new ArrayList<>();
        for (Range range : ranges) {

            Vec3 line = frame.fromEcef(range.positionEcef()).minus(antennaM);
            Vec3 sight = line.times(1 / line.norm());
            double slant = 1 / Math.sin(range.elevationRad());
            double explainedM =
                    line.norm() + sight.dot(offsetM) - range.troposphereM() * higherM / TROPOSPHERE_HEIGHT_M;
            double noise = 1 + Math.pow(10, (topDbHz - range.cn0DbHz() - NOISY_DB) / 10);
            for (Phase phase : usable(range)) {
                differences.add(new PhaseDifference(
                        range.satellite(),
                        range.satellite().constellation().name() + phase.band(),
                        phase.wavelengthM(),
                        sight,
                        phase.lengthM() - phase.baseErrorM() - explainedM,
                        Math.hypot(
                                SIGMA_M * Math.sqrt(phase.lockS() < SETTLED_LOCK_S ? 2 * noise : noise),
                                ZENITH_SIGMA_M * slant),
                        Math.hypot(TROPOSPHERE_PER_M * baselineM * slant, AGEING_MPS * base.ageS()),
                        IONOSPHERE_PER_M
                                * baselineM
                                * Ionosphere.slant(range.elevationRad())
                                * Math.pow(phase.wavelengthM() / FIRST_WAVELENGTH_M, 2),
                        FAULT_ODDS * Math.exp((topDbHz - range.cn0DbHz()) / FAULT_SCALE_DB)));
            }
        }
        return differences;
    }

    /** With another value, which is the mean of so many independent ones. */
    PhaseDifference averaged(double meanM, double count) {
        return new PhaseDifference(
                satellite,
                group,
                wavelengthM,
                sight,
                meanM,
                sigmaM / Math.sqrt(count),
                pathSigmaM,
                ionosphereSigmaM,
                faultOdds);
    }

    /** Of the two errors, where the ionosphere is {@code unrest} times as uneven as usual. */
    double covarianceM2(PhaseDifference other, double unrest) {
        double ownM2 = unrest * unrest * ionosphereSigmaM * other.ionosphereSigmaM;
        double sharedM2 = SHARED_IONOSPHERE * SHARED_IONOSPHERE * ownM2;
        if (!satellite.equals(other.satellite)) {
            return sharedM2;
        }
        return sharedM2 + pathSigmaM * pathSigmaM + ownM2 + (group.equals(other.group) ? sigmaM * sigmaM : 0);
    }

    private static List<Phase> usable(Range range) {
        return range.phases().stream()
                .filter(phase -> !phase.halfCycle() && Double.isFinite(phase.lengthM() - phase.baseErrorM()))
                .limit(MOST_BANDS)
                .toList();
    }
}
