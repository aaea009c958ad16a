package io.posebound.estimation.horizon;

import io.posebound.estimation.Corrections;
import io.posebound.estimation.Estimate;
import io.posebound.estimation.Evidence;
import io.posebound.estimation.RiskLedger;
import io.posebound.estimation.horizon.history.Epoch;
import io.posebound.estimation.horizon.history.Run;
import io.posebound.estimation.horizon.inversion.Enclosure;
import io.posebound.estimation.horizon.monitor.Cause;
import io.posebound.estimation.horizon.track.CandidateTrack;
import io.posebound.estimation.horizon.track.Observation;
import io.posebound.estimation.horizon.track.Problem;
import io.posebound.geo.LocalFrame;
import io.posebound.interval.Box;
import io.posebound.interval.Cover;
import io.posebound.map.RoadMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes enclosures as the {@link Estimate} that the predictor takes. */
final class Estimates {
    /** A range is named as faulty when it is direct with less than this probability. */
    private static final double FAULTY = 0.01;

    private static final double FAULTY_BIAS_SIGMAS = 4;

    /** Of the fastest trains that carry cars. */
    private static final double TRAIN_MPS = 45;

    private static final double TRAIN_SLOPE = 0.03;

    private final RiskLedger ledger;
    private final @Nullable LocalFrame mapFrame;

    Estimates(RiskLedger ledger, @Nullable RoadMap map) {
        this.ledger = ledger;
        this.mapFrame = map == null ? null : map.frame();
    }

    /** {@code free} does without the map, and is the same as {@code given} unless that rests on it. */
    Estimate.Found of(Enclosure given, @Nullable Enclosure free, Corrections corrections, String caveat) {
        Estimate.Free bound = given.equals(free)
                ? Estimate.Free.SAME
                : free == null
                        ? Estimate.Free.NONE
                        : new Estimate.Free(free.radiusM(given.pointM()), free.yawRad(), free.yawBoundRad());
        return found(given, given.boxes(), 1, caveat, basis(given, bound, corrections, 0));
    }

    /** The union of two accounts that part at {@code partingMps}, about the point of the first. */
    Estimate.Found ofEither(Enclosure coasting, Enclosure alone, double partingMps, Cause cause) {
        List<Box> boxes = new ArrayList<>(coasting.boxes());
        boxes.addAll(alone.boxes());
        return found(
                coasting, boxes, 2, cause.text(), basis(coasting, Estimate.Free.SAME, Corrections.NONE, partingMps));
    }

    /** Wherever a ferry or a train can have taken the vehicle in so long. */
    Estimate.Found ofCarried(Enclosure enclosure, double carriedS) {
        Box hull = Cover.hull(enclosure.boxes());
        double reachM = TRAIN_MPS * carriedS;
        double climbM = TRAIN_SLOPE * reachM;
        Box box = Box.of(
                hull.lo(0) - reachM,
                hull.hi(0) + reachM,
                hull.lo(1) - reachM,
                hull.hi(1) + reachM,
                hull.lo(2) - climbM,
                hull.hi(2) + climbM,
                enclosure.yawRad() - Math.PI,
                enclosure.yawRad() + Math.PI);
        return found(
                enclosure,
                List.of(box),
                1,
                "at rest with no satellite in view: the vehicle may be on a ferry or a train",
                basis(enclosure, Estimate.Free.SAME, Corrections.NONE, TRAIN_MPS));
    }

    private Estimate.Basis basis(Enclosure enclosure, Estimate.Free free, Corrections corrections, double partingMps) {
        Problem problem = enclosure.fit().problem();
        Run run = problem.horizon().run();
        Estimate.Direction direction = !run.known() || run.pathM() == 0
                ? Estimate.Direction.AS_READ
                : run.reversed() ? Estimate.Direction.OPPOSITE : Estimate.Direction.CONFIRMED;
        return new Estimate.Basis(true, problem.frame().equals(mapFrame), free, corrections, direction, partingMps);
    }

    private Estimate.Found found(
            Enclosure enclosure, List<Box> boxes, int places, String caveat, Estimate.Basis basis) {
        Problem problem = enclosure.fit().problem();
        Epoch epoch = problem.horizon().newestEpoch();
        return new Estimate.Found(
                problem.horizon().newest().timeS(),
                problem.frame(),
                boxes,
                enclosure.pointM(),
                enclosure.yawRad(),
                enclosure.calibration(),
                ledger.risk() - ledger.ofPrediction(),
                false,
                caveat,
                new Evidence(
                        epoch.timeS(),
                        epoch.ranges().ranges().size(),
                        faulty(enclosure.fit().track()),
                        places),
                basis);
    }

    private static List<String> faulty(CandidateTrack track) {
        Problem problem = track.problem();
        int node = problem.newest();
        while (node > 0 && problem.byNode().get(node).isEmpty()) {
            node--;
        }
        List<String> names = new ArrayList<>();
        for (Observation observation : problem.byNode().get(node)) {
            double sigmaM = problem.biases().get(observation.satellite()).sigmaM();
            double errorM = track.rangeErrorM(observation);
            if (Math.abs(errorM) > FAULTY_BIAS_SIGMAS * sigmaM
                    && observation.rangeLaw().blurred(sigmaM).misfit(errorM).direct() < FAULTY) {
                names.add(problem.unknowns()
                        .satellites()
                        .get(observation.satellite())
                        .toString());
            }
        }
        return names;
    }
}
