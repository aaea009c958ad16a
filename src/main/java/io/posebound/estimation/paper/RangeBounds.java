package io.posebound.estimation.paper;

import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.ErrorModel;
import io.posebound.gnss.Range;
import io.posebound.gnss.RangeEpoch;
import io.posebound.gnss.RangeError;
import io.posebound.gnss.Satellite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The ranges of one epoch as intervals that hold together at a given risk, however many there are (section VI-A).
 *
 * <p>Where the error model knows reflections, half the risk goes to the noise and half to a {@link FaultBudget}. A
 * reflection only lengthens a range, so no range is ever too short.
 *
 * @param ranges grouped by constellation
 */
record RangeBounds(List<Bounded> ranges, FaultBudget faults) {
    /**
     * One range.
     *
     * @param positionM of the satellite, in the working frame
     * @param errorM bound on bias and noise, either way
     * @param entryCost of finding the range too long; infinite when it is never reflected
     */
    record Bounded(Satellite satellite, Vec3 positionM, double rangeM, double errorM, double entryCost) {}

    private record Modelled(Range range, RangeError error) {}

    static RangeBounds of(RangeEpoch epoch, ErrorModel model, LocalFrame frame, double risk) {
        List<Modelled> usable = usable(epoch, model);
        double[] faults =
                usable.stream().mapToDouble(m -> m.error.faultProbability()).toArray();
        boolean reflections = Arrays.stream(faults).anyMatch(probability -> probability > 0);
        double share = reflections ? risk / 2 : risk;
        double sigmas = Risks.sigmas(share, Math.max(1, usable.size()));
        List<Bounded> ranges = new ArrayList<>();
        for (int i = 0; i < usable.size(); i++) {
            Range range = usable.get(i).range;
            RangeError error = usable.get(i).error;
            double errorM = error.biasM() + sigmas * error.sigmaM();
            double entryCost = FaultBudget.entryCost(faults[i], errorM);
            ranges.add(new Bounded(
                    range.satellite(), frame.fromEcef(range.positionEcef()), range.rangeM(), errorM, entryCost));
        }
        double[] entryCosts = ranges.stream().mapToDouble(Bounded::entryCost).toArray();
        return new RangeBounds(
                List.copyOf(ranges), reflections ? FaultBudget.of(share, faults, entryCosts) : FaultBudget.NONE);
    }

    /** The number of independent constraints on the position: each constellation spends one range on its clock. */
    int constraints() {
        return ranges.size()
                - (int) ranges.stream()
                        .map(r -> r.satellite.constellation())
                        .distinct()
                        .count();
    }

    /** A range that is alone in its constellation says nothing of the position. */
    private static List<Modelled> usable(RangeEpoch epoch, ErrorModel model) {
        Map<Constellation, List<Modelled>> groups = new EnumMap<>(Constellation.class);
        for (Range range : epoch.ranges()) {
            RangeError error = model.errorOf(range);
            if (error != null) {
                groups.computeIfAbsent(range.satellite().constellation(), c -> new ArrayList<>())
                        .add(new Modelled(range, error));
            }
        }
        return groups.values().stream()
                .filter(group -> group.size() > 1)
                .flatMap(List::stream)
                .toList();
    }
}
