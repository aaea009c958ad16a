package io.posebound.estimation.horizon.track;

import io.posebound.estimation.Settings;
import io.posebound.estimation.horizon.errors.Mixture;
import io.posebound.estimation.horizon.errors.RangeLaw;
import io.posebound.estimation.horizon.history.Horizon;
import io.posebound.estimation.horizon.history.Leg;
import io.posebound.estimation.horizon.history.Motion;
import io.posebound.estimation.horizon.history.Node;
import io.posebound.geo.LocalFrame;
import io.posebound.gnss.Range;
import io.posebound.gnss.Satellite;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A horizon laid out for the constraints.
 *
 * @param bySatellite the observations of each of {@link Unknowns#satellites}, oldest first
 * @param biases what is expected of each one's steady error
 */
public record Problem(
        Settings settings,
        RangeLaw law,
        Horizon horizon,
        LocalFrame frame,
        Unknowns unknowns,
        List<List<Observation>> bySatellite,
        List<List<Observation>> byNode,
        List<SatelliteBias> biases) {
    /** Lays out a horizon, whose ranges a base corrects if {@code withBase} and there is one. */
    public static Problem of(Settings settings, Horizon horizon, LocalFrame frame, boolean withBase) {
        RangeLaw law = RangeLaw.of(settings.errorModel());
        List<Node> nodes = horizon.nodes();
        double[] rangePlaces = new double[nodes.size()];
        double[] ratePlaces = new double[nodes.size()];
        Map<Satellite, List<Seen>> seen = new TreeMap<>();
        List<List<Observation>> byNode = new ArrayList<>();
        for (int k = 0; k < nodes.size(); k++) {
            Leg leg = nodes.get(k).leg();
            if (k > 0) {
                rangePlaces[k] = rangePlaces[k - 1] + law.rangeStretches(leg.pathM(), leg.durationS());
                ratePlaces[k] = ratePlaces[k - 1] + law.rateStretches(leg.pathM(), leg.durationS());
            }
            for (Range range : nodes.get(k).ranges()) {
                seen.computeIfAbsent(range.satellite(), unused -> new ArrayList<>())
                        .add(new Seen(k, range));
            }
            byNode.add(new ArrayList<>());
        }
        List<List<Range>> series = seen.values().stream()
                .map(list -> list.stream().map(Seen::range).toList())
                .toList();
        List<SatelliteBias> biases = SatelliteBias.of(settings, law, horizon, series, withBase);
        List<List<Observation>> bySatellite = new ArrayList<>();
        for (List<Seen> list : seen.values()) {
            int satellite = bySatellite.size();
            double[] weights = Weights.of(
                    list.stream().mapToDouble(one -> rangePlaces[one.node]).toArray());
            double[] reflectedWeights = Weights.of(list.stream()
                    .mapToDouble(one -> rangePlaces[one.node] / law.reflectionsLast())
                    .toArray());
            double[] rateWeights = Weights.of(
                    list.stream().mapToDouble(one -> ratePlaces[one.node]).toArray());
            List<Observation> observations = new ArrayList<>(list.size());
            for (int i = 0; i < list.size(); i++) {
                Range range = list.get(i).range;
                int k = list.get(i).node;
                Motion motion = nodes.get(k).motion();
                Mixture rangeLaw = law.ofRange(range, horizon.topDbHz());
                Observation observation = new Observation(
                        k,
                        satellite,
                        Unknowns.clockOf(range.satellite()),
                        frame.fromEcef(range.positionEcef()),
                        frame.directionFromEcef(range.velocityEcef()),
                        range.rangeM() - biases.get(satellite).meanM(),
                        rangeLaw,
                        rangeLaw.direct() * weights[i] + (1 - rangeLaw.direct()) * reflectedWeights[i],
                        range.rateMps(),
                        law.ofRate(range, horizon.topDbHz(), motion.speedMps()),
                        Double.isFinite(range.rateMps()) && motion.givesVelocity() ? rateWeights[i] : 0);
                observations.add(observation);
                byNode.get(k).add(observation);
            }
            bySatellite.add(observations);
        }
        return new Problem(
                settings,
                law,
                horizon,
                frame,
                new Unknowns(nodes.size(), List.copyOf(seen.keySet())),
                bySatellite,
                byNode,
                biases);
    }

    /** The same settings and frame for another horizon. */
    public Problem with(Horizon other) {
        return of(settings, other, frame, isCorrected());
    }

    /** Whether a base station corrects any of the ranges. */
    public boolean isCorrected() {
        return biases.stream().anyMatch(SatelliteBias::corrected);
    }

    private record Seen(int node, Range range) {}

    public List<Node> nodes() {
        return horizon.nodes();
    }

    public int newest() {
        return unknowns.nodes() - 1;
    }
}
