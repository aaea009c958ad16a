package io.posebound.estimation.horizon;

import io.posebound.estimation.Risk;
import io.posebound.estimation.Settings;
import io.posebound.odometry.Calibration;
import java.util.List;

/**
 * The past track in the present body frame, integrated once for a solve. As complex numbers, a station lies at
 *
 * <pre>p + (1 + s) e^(iψ) d(b, k),    d(b, k) = -Σ chord · e^(i (1 + k) (θ + b τ)),</pre>
 *
 * where θ is the turn read since a step, τ the time over which it was read, b the gyro's bias, k its scale error and s
 * that of the speed. The table holds d and its derivatives at a few values of b, with two ellipses that bound what
 * these three numbers do not explain. {@link Placement} reads it.
 */
final class Track {
    // The fields of a row: d, ∂d/∂b, ∂d/∂k, their lengths, and the quadratic forms of the two ellipses.
    static final int X = 0;
    static final int Y = 1;
    static final int BIAS_X = 2;
    static final int BIAS_Y = 3;
    static final int TURN_X = 4;
    static final int TURN_Y = 5;
    static final int CHORD = 6;
    static final int BIAS_LEVER = 7;
    static final int TURN_LEVER = 8;
    static final int ALONG = 9;
    static final int ACROSS = 12;

    /** The radius of the sum of the two ellipses. */
    static final int ELLIPSES = 15;

    /** What is bounded by a disc alone. */
    static final int DISC = 16;

    /** The length of the path, and the root mean squares of τ and θ along it, which bound the second-order terms. */
    static final int LENGTH = 17;

    static final int RMS_TIME = 18;
    static final int RMS_TURN = 19;

    /** The direction of travel less the pivot's, its derivative by b, and a bound on what else adds to it. */
    static final int YAW = 20;

    static final int SECONDS = 21;
    static final int YAW_SLACK = 22;
    static final int FIELDS = 23;

    private static final int MOST_NODES = 33;

    /** Nodes are close enough when the first-order step between them errs by about this at the far end. */
    private static final double NODE_ERROR_M = 0.1;

    final Pivot pivot;
    final List<Station> stations;
    final double[] table;
    private final double firstNodeRadS;
    private final double nodeSpacingRadS;
    private final int nodes;
    private final double sigmas;

    /** Encloses the track for all biases of a calibration, but for the risk that white noise exceeds its bound. */
    Track(Horizon horizon, Pivot pivot, Calibration calibration, Settings settings, double noiseRisk) {
        this.pivot = pivot;
        stations = Station.of(horizon);
        double seconds =
                horizon.steps().stream().mapToDouble(s -> s.durationS()).sum();
        double lengthM = horizon.pathM();
        double widthRadS = calibration.biasHiRadS() - calibration.biasLoRadS();
        nodes = (int) Math.min(MOST_NODES, 1 + widthRadS * seconds * Math.sqrt(lengthM / (24 * NODE_ERROR_M)));
        nodeSpacingRadS = widthRadS / nodes;
        firstNodeRadS = calibration.biasLoRadS() + nodeSpacingRadS / 2;
        table = new double[nodes * stations.size() * FIELDS];
        // A Gaussian in the plane leaves its ellipse of α σ with probability exp(-α² / 2).
        sigmas = Math.max(Math.sqrt(-2 * Math.log(noiseRisk / 2 / stations.size())), Risk.sigmas(noiseRisk / 4));
        for (int node = 0; node < nodes; node++) {
            new BackwardPass(horizon, pivot, settings, biasAt(node), sigmas).fill(stations, table, row(node, 0));
        }
    }

    /** How many standard deviations of white noise are allowed for. */
    double sigmas() {
        return sigmas;
    }

    /** The node nearest to a bias. */
    int nodeFor(double biasRadS) {
        return nodes == 1
                ? 0
                : (int) Math.max(0, Math.min(nodes - 1, (biasRadS - firstNodeRadS) / nodeSpacingRadS + 0.5));
    }

    double biasAt(int node) {
        return firstNodeRadS + node * nodeSpacingRadS;
    }

    /** The offset of a row in {@link #table}. */
    int row(int node, int station) {
        return (node * stations.size() + station) * FIELDS;
    }

    /** A field at the middle node. */
    double typical(int station, int field) {
        return table[row(nodes / 2, station) + field];
    }

    /** How far a station can be from where pose, bias and scales put it. */
    double slackM(int station) {
        return typical(station, ELLIPSES) + typical(station, DISC);
    }
}
