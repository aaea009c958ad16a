package io.posebound.estimation.horizon;

import io.posebound.gnss.Constellation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * First values for the offsets between the constellations' clocks, which a {@link PointFit} takes as constant. They can
 * be far larger than a reflection, so it cannot start them from zero.
 */
final class ClockOffsets {
    static final int COUNT = Constellation.values().length;

    /** What one fix says of an offset. */
    private record Vote(double offsetM, double weight) {}

    private ClockOffsets() {}

    /** By constellation, the weighted median over the fixes of a track that is placed at a single state. */
    static double[] of(Sightings sightings, Placement placement, double antennaUpM, RangeMixture mixture) {
        double[][] clockM = new double[sightings.fixes()][COUNT];
        double[][] weight = new double[clockM.length][COUNT];
        for (int fix = 0; fix < clockM.length; fix++) {
            if (sightings.fixStart[fix + 1] - sightings.fixStart[fix] < 2) {
                continue;
            }
            placement.locate(sightings.station[fix]);
            for (int group = sightings.fixStart[fix]; group < sightings.fixStart[fix + 1]; group++) {
                int first = sightings.groupStart[group];
                mixture.clear();
                for (int i = first; i < sightings.groupStart[group + 1]; i++) {
                    double residualM = sightings.residualM(i, placement.east, placement.north, antennaUpM);
                    mixture.add(residualM, sightings.observations.get(i).error(), 1);
                }
                mixture.fitClock();
                clockM[fix][sightings.constellation(first)] = mixture.clockM();
                weight[fix][sightings.constellation(first)] = mixture.totalWeight();
            }
        }
        double[] offsetsM = new double[COUNT];
        for (int own = 1; own < COUNT; own++) {
            List<Vote> votes = new ArrayList<>();
            for (int fix = 0; fix < clockM.length; fix++) {
                for (int known = 0; known < own; known++) {
                    if (weight[fix][own] > 0 && weight[fix][known] > 0) {
                        votes.add(new Vote(
                                clockM[fix][own] - clockM[fix][known] + offsetsM[known],
                                1 / (1 / weight[fix][own] + 1 / weight[fix][known])));
                    }
                }
            }
            offsetsM[own] = median(votes);
        }
        return offsetsM;
    }

    /** Zero without votes. */
    private static double median(List<Vote> votes) {
        votes.sort(Comparator.comparingDouble(Vote::offsetM));
        double left = votes.stream().mapToDouble(Vote::weight).sum() / 2;
        for (Vote vote : votes) {
            left -= vote.weight;
            if (left <= 0) {
                return vote.offsetM;
            }
        }
        return 0;
    }
}
