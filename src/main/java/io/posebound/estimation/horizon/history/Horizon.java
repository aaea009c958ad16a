package io.posebound.estimation.horizon.history;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The nodes that an estimate rests on, oldest first. At least one has an epoch.
 *
 * @param topDbHz what the installation's strongest signals read
 * @param carriedS how long the vehicle has stood with no satellite in view, as on a ferry; zero until that is long
 */
public record Horizon(List<Node> nodes, double topDbHz, Run run, double carriedS) {
    public Node newest() {
        return nodes.get(nodes.size() - 1);
    }

    public Epoch newestEpoch() {
        for (int i = nodes.size() - 1; i >= 0; i--) {
            Epoch epoch = nodes.get(i).epoch();
            if (epoch != null) {
                return epoch;
            }
        }
        throw new IllegalStateException("a horizon without an epoch");
    }

    /** The distance driven after a time. */
    public double pathAfterM(double timeS) {
        return nodes.stream()
                .skip(1)
                .filter(node -> node.timeS() > timeS)
                .mapToDouble(node -> node.leg().pathM())
                .sum();
    }

    /** Without what the satellites said after a time; the oldest epoch stays. */
    public Horizon blindAfter(double timeS) {
        return after(Math.max(timeS, nodes.get(0).timeS()), Node::blind);
    }

    /** With the other sign of the yaw rate. */
    public Horizon mirrored() {
        return after(Double.NEGATIVE_INFINITY, Node::mirrored);
    }

    /** With the newest run known to go as it stands, or the other way. */
    public Horizon directed(boolean reversed, boolean yawFromWheels) {
        return after(run.sinceS(), node -> node.directed(reversed, yawFromWheels));
    }

    /** The newest node, which must have an epoch, with no odometry. */
    public Horizon newestAlone() {
        Node node = newest();
        Node alone = new Node(node.timeS(), Leg.NONE, new Motion(0, 0, 0, false, false), node.epoch());
        return new Horizon(List.of(alone), topDbHz, run, 0);
    }

    private Horizon after(double timeS, UnaryOperator<Node> change) {
        return new Horizon(
                nodes.stream()
                        .map(node -> node.timeS() > timeS ? change.apply(node) : node)
                        .toList(),
                topDbHz,
                run,
                carriedS);
    }
}
