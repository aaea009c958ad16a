package io.posebound.gnss.rtcm;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Band;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.Measurement;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.Tracking;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the phases of one tracking code for each constellation and band. RTCM asks a base to align its codes, but not
 * all do, and a quarter cycle between two satellites would make a false integer. Under one code any shift is common to
 * all satellites, and cancels. A satellite that lacks that code keeps its range and loses its phase.
 */
final class CodeChoice {
    private final Map<Group, Choice> choices = new HashMap<>();

    private record Group(Constellation constellation, Band band) {
        static Group of(Observation observation) {
            return new Group(
                    observation.satellite().constellation(),
                    observation.tracking().band());
        }
    }

    /** @param since when it took another's place, which breaks the count of cycles */
    private record Choice(String code, @Nullable GpsTime since) {}

    /** The satellites that have a first signal, in order. */
    List<Measurement> measurements(GpsTime time, List<Observation> observations) {
        Map<Group, Map<String, Integer>> phases = new HashMap<>();
        for (Observation each : observations) {
            if (!Double.isNaN(each.tracking().phaseCycles())) {
                phases.computeIfAbsent(Group.of(each), group -> new TreeMap<>()).merge(each.code(), 1, Integer::sum);
            }
        }
        phases.forEach((group, counts) -> choose(group, counts, time));

        Map<Satellite, Map<Band, Tracking>> signals = new TreeMap<>();
        for (Observation each : observations) {
            Map<Band, Tracking> bands = signals.computeIfAbsent(each.satellite(), key -> new EnumMap<>(Band.class));
            Tracking tracking = each.tracking();
            Choice choice = choices.get(Group.of(each));
            if (choice != null && choice.code.equals(each.code())) {
                double longestS = choice.since == null ? tracking.lockS() : time.secondsSince(choice.since);
                double lockS = Math.max(0, Math.min(tracking.lockS(), longestS));
                bands.put(tracking.band(), tracking.withPhase(tracking.phaseCycles(), lockS));
            } else {
                bands.putIfAbsent(tracking.band(), tracking.withPhase(Double.NaN, 0));
            }
        }
        return Measurement.of(signals);
    }

    /** The code in use stays until another serves more than twice as many satellites. */
    private void choose(Group group, Map<String, Integer> counts, GpsTime time) {
        Map.Entry<String, Integer> commonest = Collections.max(counts.entrySet(), Map.Entry.comparingByValue());
        Choice choice = choices.get(group);
        if (choice == null || commonest.getValue() > 2 * counts.getOrDefault(choice.code, 0)) {
            choices.put(group, new Choice(commonest.getKey(), choice == null ? null : time));
        }
    }
}
