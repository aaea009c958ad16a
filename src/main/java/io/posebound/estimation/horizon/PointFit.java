package io.posebound.estimation.horizon;

import static io.posebound.estimation.horizon.RoadPull.LANE;
import static io.posebound.estimation.horizon.State.BIAS;
import static io.posebound.estimation.horizon.State.EAST;
import static io.posebound.estimation.horizon.State.GYRO_SCALE;
import static io.posebound.estimation.horizon.State.NORTH;
import static io.posebound.estimation.horizon.State.UP;
import static io.posebound.estimation.horizon.State.YAW;

import io.posebound.gnss.RangeError;
import io.posebound.interval.Box;
import io.posebound.interval.Cover;
import io.posebound.map.RoadMap;
import io.posebound.map.Slabs;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The most probable state near a starting one, by reweighted least squares on the same horizon. Each range is direct or
 * reflected, each satellite has a bias, each constellation an offset, each stretch a height, and the road pulls the
 * track towards its middle. This gives the point estimate and orders the search. No bound rests on it.
 */
final class PointFit {
    /** How many fixes in a row err alike, for the weight of the evidence. */
    private static final double ALIKE = 2;

    private static final double TYPICAL_SLOPE = 0.03;

    /** The track's slack bounds its error; its usual error is this share of that. */
    private static final double TYPICAL_SLACK = 0.15;

    private static final int FIRST_OFFSET = LANE + 1;
    private static final int FIRST_HEIGHT = FIRST_OFFSET + ClockOffsets.COUNT;

    private static final double LANE_SIGMA = 0.3;
    private static final int STARTS_TRIED = 8;
    private static final double SETTLED_M = 0.05;

    /**
     * A fitted state.
     *
     * @param rangeCost minus the logarithm of the probability of the ranges and the sensor errors, less a constant
     * @param roadCost the same for the track on the road
     * @param faulty the satellites whose range at the newest fix is a reflection
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Result(double[] state, double rangeCost, double roadCost, List<String> faulty) {
        double cost() {
            return rangeCost + roadCost;
        }

        Result toPresent(Pivot pivot) {
            return new Result(pivot.toPresent(state), rangeCost, roadCost, faulty);
        }
    }

    private final Scene scene;
    private final Sightings sightings;
    private final @Nullable RoadMap map;
    private final @Nullable Slabs slabs;
    private final Box limits;
    private final double[] learnt;
    private final Placement placement;
    private final int[] roadStations;

    private final @Nullable RoadPull pull;

    // The unknowns are the state, the lane, the offsets, the height of each stretch, and the bias of each satellite.
    private final int[] biasOf;
    private final double[] biasSigmaM;
    private final NormalEquations equations;
    private final RangeMixture mixture = new RangeMixture();
    private final double[] eastGain = new double[State.DIMENSIONS];
    private final TreeSet<String> faulty = new TreeSet<>();
    private double[] x = new double[0];
    private double roadCost;

    /** Bias and scales are kept within {@code limits}, and lean towards those of {@code learnt}. */
    PointFit(Scene scene, @Nullable Road road, Box limits, double[] learnt) {
        this.learnt = learnt;
        this.scene = scene;
        this.sightings = scene.sightings();
        this.map = road == null ? null : road.map();
        this.slabs = road == null ? null : road.slabs();
        this.limits = limits;
        this.placement = new Placement(scene.track());
        this.roadStations = scene.roadStations();
        biasOf = new int[sightings.ranges()];
        biasSigmaM = new double[sightings.satellites.size()];
        for (int i = 0; i < biasOf.length; i++) {
            RangeError error = sightings.observations.get(i).error();
            biasOf[i] = FIRST_HEIGHT + sightings.stretches() + sightings.satellite[i];
            biasSigmaM[sightings.satellite[i]] = Math.hypot(error.biasM(), error.sigmaM());
        }
        equations = new NormalEquations(FIRST_HEIGHT + sightings.stretches() + biasSigmaM.length);
        pull = road == null ? null : new RoadPull(road.slabs(), placement, equations);
    }

    /** Descends from a state that may be off by about {@code doubtM}. */
    Result from(double[] start, double doubtM) {
        startAt(start);
        double blurM = doubtM;
        for (int round = 0; round < 16; round++) {
            linearise(blurM);
            double[] step = equations.solve();
            for (int i = 0; i < x.length; i++) {
                x[i] += i == YAW ? Math.max(-0.5, Math.min(0.5, step[i])) : step[i];
            }
            for (int i = BIAS; i <= GYRO_SCALE; i++) {
                x[i] = withinLimits(i, x[i]);
            }
            if (blurM == 0 && Math.hypot(step[EAST], step[NORTH]) < SETTLED_M) {
                break;
            }
            blurM = blurM < 1 ? 0 : blurM / 2;
        }
        double cost = linearise(0);
        return new Result(Arrays.copyOf(x, State.DIMENSIONS), cost, roadCost, List.copyOf(faulty));
    }

    /** The cost of a state that may be off by about {@code doubtM}, without descending. */
    double costAt(double[] state, double doubtM) {
        startAt(state);
        double rangeCost = linearise(doubtM);
        return rangeCost + roadCost;
    }

    /** Descends from the likeliest of a few parts of a domain of present states. */
    Result within(List<Box> boxes, Pivot pivot) {
        List<Box> parts = Cover.merge(boxes, STARTS_TRIED, 1, 1, 0, 30);
        double doubtM = parts.stream()
                        .mapToDouble(box -> box.width(EAST) + box.width(NORTH))
                        .sum()
                / (4 * parts.size());
        double[] best = Places.middle(parts.get(0));
        double least = Double.POSITIVE_INFINITY;
        for (Box part : parts) {
            double[] start = pivot.fromPresent(Places.middle(part));
            double cost = costAt(start, doubtM);
            if (cost < least) {
                least = cost;
                best = start;
            }
        }
        return from(best, doubtM);
    }

    private double withinLimits(int axis, double value) {
        return Math.max(limits.lo(axis), Math.min(limits.hi(axis), value));
    }

    private void startAt(double[] state) {
        x = Arrays.copyOf(state, equations.size());
        for (int stretch = 0; stretch < sightings.stretches(); stretch++) {
            x[FIRST_HEIGHT + stretch] = state[UP];
        }
        placement.set(state);
        double[] offsetsM = ClockOffsets.of(sightings, placement, state[UP] + scene.antennaUpM(), mixture);
        System.arraycopy(offsetsM, 0, x, FIRST_OFFSET, offsetsM.length);
    }

    /** Builds the equations about the present unknowns, and returns the cost of all but the road. */
    private double linearise(double blurM) {
        equations.clear();
        faulty.clear();
        placement.set(x);
        double cost = 0;
        for (int i = BIAS; i <= GYRO_SCALE; i++) {
            cost += equations.addValue(i, withinLimits(i, learnt[i]) - x[i], limits.width(i) / 4 + 1e-9);
        }
        for (int i = 0; i < biasSigmaM.length; i++) {
            int unknown = FIRST_HEIGHT + sightings.stretches() + i;
            cost += equations.addValue(unknown, -x[unknown], biasSigmaM[i]);
        }
        // Weak ties to where the unknowns are keep a step finite where the data say nothing.
        equations.addValue(EAST, 0, 30 + blurM);
        equations.addValue(NORTH, 0, 30 + blurM);
        equations.addValue(UP, 0, 30 + blurM);
        equations.addValue(YAW, 0, 0.5);
        for (int offset = FIRST_OFFSET; offset < FIRST_HEIGHT; offset++) {
            equations.addValue(offset, 0, 30 + blurM);
        }
        double behindM = 0;
        for (int stretch = 0; stretch < sightings.stretches(); stretch++) {
            int height = FIRST_HEIGHT + stretch;
            int previous = stretch == 0 ? UP : height - 1;
            int firstFix = sightings.stretchStart[stretch];
            double nextM =
                    scene.track().stations.get(sightings.station[firstFix]).behindM();
            cost += equations.addDifference(
                    height, previous, x[previous] - x[height], 0.1 + TYPICAL_SLOPE * (nextM - behindM));
            behindM = nextM;
            for (int fix = firstFix; fix < sightings.stretchStart[stretch + 1]; fix++) {
                cost += addFix(fix, height, blurM, sightings.stretchStart[stretch + 1] - firstFix);
            }
        }
        roadCost = equations.addValue(LANE, -x[LANE], LANE_SIGMA);
        for (int i = 0; pull != null && i < roadStations.length; i++) {
            roadCost += pull.add(roadStations[i], 0.3 + doubtM(roadStations[i], blurM), x[LANE]);
        }
        return cost;
    }

    private double addFix(int fix, int height, double blurM, int fixesInStretch) {
        int station = sightings.station[fix];
        placement.locate(station);
        placement.spread(1, 0);
        System.arraycopy(placement.gain, 0, eastGain, 0, eastGain.length);
        placement.spread(0, 1);
        double upM = x[height];
        double cost = 0;
        int facet = map == null ? RoadMap.NO_FACET : map.facetAt(placement.east, placement.north, upM);
        if (map != null && facet != RoadMap.NO_FACET && Double.isFinite(map.verticalErrorM(facet))) {
            double sigmaM = (0.3 + map.verticalErrorM(facet)) * Math.sqrt(fixesInStretch);
            cost += equations.addValue(height, map.upAt(facet, placement.east, placement.north) - upM, sigmaM);
        } else if (slabs != null
                && slabs.find(placement.east, placement.north, 4 + blurM)
                && slabs.upHiM() - slabs.upLoM() < 100) {
            double halfM = (slabs.upHiM() - slabs.upLoM()) / 2;
            cost += equations.addValue(height, slabs.upLoM() + halfM - upM, (0.3 + halfM) * Math.sqrt(fixesInStretch));
        }
        return cost + addRanges(fix, height, doubtM(station, blurM));
    }

    /** Adds the ranges of the located fix. All constellations vote on its clock, which is then eliminated. */
    private double addRanges(int fix, int height, double doubtM) {
        int first = sightings.firstRangeOfFix(fix);
        int end = sightings.firstRangeOfFix(fix + 1);
        mixture.clear();
        for (int i = first; i < end; i++) {
            double residualM = sightings.residualM(i, placement.east, placement.north, x[height] + scene.antennaUpM());
            double explainedM = x[biasOf[i]] + x[FIRST_OFFSET + sightings.constellation(i)];
            mixture.add(residualM - explainedM, sightings.observations.get(i).error(), doubtM);
        }
        double cost = mixture.fitClock() / ALIKE;
        for (int i = first; i < end; i++) {
            for (int axis = 0; axis < State.DIMENSIONS; axis++) {
                equations.term(axis, sightings.east[i] * eastGain[axis] + sightings.north[i] * placement.gain[axis]);
            }
            equations.term(height, sightings.up[i]);
            equations.term(biasOf[i], -1);
            equations.term(FIRST_OFFSET + sightings.constellation(i), -1);
            equations.addToGroup(-mixture.residualM(i - first), mixture.weight(i - first) / ALIKE);
            if (fix == 0 && mixture.isFaulty(i - first)) {
                faulty.add(sightings.observations.get(i).range().satellite().toString());
            }
        }
        equations.eliminateOffset();
        return cost;
    }

    private double doubtM(int station, double blurM) {
        return Math.hypot(blurM, TYPICAL_SLACK * scene.track().slackM(station));
    }
}
