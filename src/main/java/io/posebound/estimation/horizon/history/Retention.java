package io.posebound.estimation.horizon.history;

import java.util.List;

/** Which nodes a horizon keeps: the last 1200 m of good sky, thinned so that a solve takes a bounded time. */
final class Retention {
    /** A change of constellation or atmosphere makes older ranges useless. */
    static final double OLDEST_S = 900;

    private static final double LENGTH_M = 1200;

    /** Road counts in full under this many satellites, and not at all in a tunnel. */
    private static final int FULL_SKY = 5;

    private static final int FEWEST_NODES = 48;
    private static final int MOST_NODES = 110;

    /** Between those counts, nodes are kept while they hold fewer ranges than this. */
    private static final int MOST_RANGES = 1000;

    /** The newest nodes are all kept, for the monitors. */
    private static final int DENSE_NODES = 6;

    private Retention() {}

    /** Drops old nodes, of those before {@code keepFromS}. The oldest that stays has an epoch, if any has. */
    static void forget(List<Node> nodes, double keepFromS) {
        double nowS = nodes.get(nodes.size() - 1).timeS();
        double seenM = 0;
        int oldest = -1;
        for (int i = nodes.size() - 1; i >= 0; i--) {
            Node node = nodes.get(i);
            if (oldest >= 0 && (seenM > LENGTH_M || nowS - node.timeS() > OLDEST_S)) {
                break;
            }
            oldest = node.epoch() == null ? oldest : i;
            if (node.timeS() <= keepFromS) {
                seenM += node.leg().pathM()
                        * Math.max(0, Math.min(1, (node.ranges().size() - 1.0) / (FULL_SKY - 1)));
            }
        }
        nodes.subList(0, oldest < 0 ? nodes.size() : oldest).clear();
    }

    /** Joins the legs about the node that says least, unless a run begins there. */
    static void thin(List<Node> nodes, double runSinceS) {
        int ranges = nodes.stream().mapToInt(node -> node.ranges().size()).sum();
        while (nodes.size() > MOST_NODES || (nodes.size() > FEWEST_NODES && ranges > MOST_RANGES)) {
            int least = 1;
            double leastWorth = Double.POSITIVE_INFINITY;
            for (int i = 1; i < nodes.size() - DENSE_NODES; i++) {
                Node node = nodes.get(i);
                double worth = (span(node.leg()) + span(nodes.get(i + 1).leg()))
                        * (2 + node.ranges().size());
                if (worth < leastWorth && node.timeS() != runSinceS) {
                    leastWorth = worth;
                    least = i;
                }
            }
            Node gone = nodes.remove(least);
            nodes.set(
                    least,
                    nodes.get(least).with(gone.leg().then(nodes.get(least).leg())));
            ranges -= gone.ranges().size();
        }
    }

    /** In metres, with a second as half a metre and a radian as 20. */
    private static double span(Leg leg) {
        return leg.pathM() + leg.durationS() / 2 + 20 * leg.sweepRad();
    }
}
