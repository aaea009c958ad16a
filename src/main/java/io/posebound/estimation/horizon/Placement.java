package io.posebound.estimation.horizon;

import static io.posebound.estimation.horizon.State.BIAS;
import static io.posebound.estimation.horizon.State.EAST;
import static io.posebound.estimation.horizon.State.GYRO_SCALE;
import static io.posebound.estimation.horizon.State.NORTH;
import static io.posebound.estimation.horizon.State.SCALE;
import static io.posebound.estimation.horizon.State.YAW;

import io.posebound.interval.Box;
import java.util.Arrays;

/**
 * Where a box of states puts a station of the {@link Track}, as a centred form: the place for the box's middle, a term
 * that is linear in each component, and a bounded remainder. Scratch space of one thread; it allocates nothing.
 */
final class Placement {
    /** After a contraction by more than this share, the centred form is made anew about the smaller box. */
    private static final double WORTH_RECENTRING = 0.15;

    /** The box's middle and half-widths. */
    final double[] middle = new double[State.DIMENSIONS];

    final double[] half = new double[State.DIMENSIONS];

    /** Set by {@link #spread}: how far a unit of each component moves the station in that direction. */
    final double[] gain = new double[State.DIMENSIONS];

    /** Set by {@link #spread}: the part of the spread that comes from the box's width. */
    double linearM;

    /** Set by {@link #locate}: the station's place for the middle of the box. */
    double east;

    double north;

    /** Set by {@link #locate}: a bound on the distance from that place, to the east and to the north. */
    double reachM;

    /** Set by {@link #turn}: the direction of travel for the middle of the box. */
    double yawRad;

    private final Track track;
    private final double[] table;
    private int firstRow;
    private double cos;
    private double sin;
    private double scale;
    private double biasOffset;
    private int row;
    private double remainderM;

    /** When the heading is so uncertain that a disc about the present position is the tighter enclosure. */
    private boolean disc;

    Placement(Track track) {
        this.track = track;
        this.table = track.table;
    }

    void set(Box box) {
        for (int i = 0; i < State.DIMENSIONS; i++) {
            middle[i] = box.mid(i);
            half[i] = box.width(i) / 2;
        }
        prepare();
    }

    /** A single state. */
    void set(double[] state) {
        for (int i = 0; i < State.DIMENSIONS; i++) {
            middle[i] = state[i];
            half[i] = 0;
        }
        prepare();
    }

    void locate(int station) {
        row = firstRow + station * Track.FIELDS;
        double[] t = table;
        double lengthM = t[row + Track.LENGTH];
        double ellipsesM = t[row + Track.ELLIPSES];
        // |e^(ia) - 1 - ia| ≤ a² / 2 for each step, where a is its angle from the one at which the row was made.
        double angle = half[YAW]
                + (Math.abs(biasOffset) + half[BIAS])
                        * t[row + Track.RMS_TIME]
                        * (1 + Math.abs(middle[GYRO_SCALE]) + half[GYRO_SCALE])
                + (Math.abs(middle[GYRO_SCALE]) + half[GYRO_SCALE]) * t[row + Track.RMS_TURN];
        double crossed = half[SCALE] + Math.abs(middle[GYRO_SCALE]) + half[GYRO_SCALE];
        remainderM = t[row + Track.DISC] + angle * (lengthM * (scale * angle / 2 + crossed) + 2 * ellipsesM);
        double linearM = scale
                        * (t[row + Track.CHORD] * half[YAW]
                                + t[row + Track.BIAS_LEVER] * half[BIAS]
                                + t[row + Track.TURN_LEVER] * half[GYRO_SCALE])
                + t[row + Track.CHORD] * half[SCALE];
        double aroundM = linearM + remainderM + ellipsesM;
        double discM = lengthM * (scale + half[SCALE]) + t[row + Track.DISC] + 2 * ellipsesM;
        disc = discM < aroundM;
        if (disc) {
            remainderM = discM;
            east = middle[EAST];
            north = middle[NORTH];
        } else {
            double x =
                    t[row + Track.X] + biasOffset * t[row + Track.BIAS_X] + middle[GYRO_SCALE] * t[row + Track.TURN_X];
            double y =
                    t[row + Track.Y] + biasOffset * t[row + Track.BIAS_Y] + middle[GYRO_SCALE] * t[row + Track.TURN_Y];
            east = middle[EAST] + scale * (cos * x - sin * y);
            north = middle[NORTH] + scale * (sin * x + cos * y);
        }
        reachM = Math.max(half[EAST], half[NORTH]) + (disc ? discM : aroundM);
    }

    /** A bound on how far the located station can be from its place, along a unit vector or against it. */
    double spread(double towardsEast, double towardsNorth) {
        gain[EAST] = towardsEast;
        gain[NORTH] = towardsNorth;
        linearM = Math.abs(towardsEast) * half[EAST] + Math.abs(towardsNorth) * half[NORTH];
        if (disc) {
            gain[YAW] = 0;
            gain[BIAS] = 0;
            gain[SCALE] = 0;
            gain[GYRO_SCALE] = 0;
            return linearM + remainderM;
        }
        double[] t = table;
        double x = cos * towardsEast + sin * towardsNorth;
        double y = cos * towardsNorth - sin * towardsEast;
        gain[YAW] = scale * (y * t[row + Track.X] - x * t[row + Track.Y]);
        gain[BIAS] = scale * (x * t[row + Track.BIAS_X] + y * t[row + Track.BIAS_Y]);
        gain[SCALE] = x * t[row + Track.X] + y * t[row + Track.Y];
        gain[GYRO_SCALE] = scale * (x * t[row + Track.TURN_X] + y * t[row + Track.TURN_Y]);
        linearM += Math.abs(gain[YAW]) * half[YAW]
                + Math.abs(gain[BIAS]) * half[BIAS]
                + Math.abs(gain[SCALE]) * half[SCALE]
                + Math.abs(gain[GYRO_SCALE]) * half[GYRO_SCALE];
        return linearM + remainderM + extent(row + Track.ALONG, x, y) + extent(row + Track.ACROSS, x, y);
    }

    /** Encloses the located station horizontally. It is least certain across the line to the present position. */
    void enclose(Region region) {
        double e = east - middle[EAST];
        double n = north - middle[NORTH];
        double distanceM = Math.sqrt(e * e + n * n);
        boolean turned = distanceM > 0 && reachM > 2 * Math.max(half[EAST], half[NORTH]);
        region.cos = turned ? e / distanceM : 1;
        region.sin = turned ? n / distanceM : 0;
        region.eastM = east;
        region.northM = north;
        region.roundM = remainderM;
        region.alongM = spread(region.cos, region.sin);
        region.acrossM = spread(-region.sin, region.cos);
    }

    /** As {@link #spread}, for the direction of travel at the located station, in radians. Sets {@link #yawRad}. */
    double turn() {
        double turnRad = table[row + Track.YAW] + biasOffset * table[row + Track.SECONDS];
        yawRad = middle[YAW] + (1 + middle[GYRO_SCALE]) * turnRad;
        Arrays.fill(gain, 0);
        gain[YAW] = 1;
        gain[BIAS] = (1 + middle[GYRO_SCALE]) * table[row + Track.SECONDS];
        gain[GYRO_SCALE] = turnRad;
        linearM = half[YAW] + Math.abs(gain[BIAS]) * half[BIAS] + Math.abs(turnRad) * half[GYRO_SCALE];
        return linearM
                + half[GYRO_SCALE] * half[BIAS] * Math.abs(table[row + Track.SECONDS])
                + table[row + Track.YAW_SLACK];
    }

    /**
     * Contracts the box by limits on the quantity whose spread was last asked for, given the room that is left above
     * and below when everything takes its most favourable value. Afterwards the placement holds the result, but the
     * station must be located again.
     */
    boolean narrow(Box box, double roomAbove, double roomBelow) {
        double room = Math.min(roomAbove, roomBelow);
        if (room < 0 || room >= 2 * linearM) {
            return room >= 0;
        }
        double shrunk = 0;
        for (int axis = 0; axis < State.DIMENSIONS; axis++) {
            if (room < 2 * half[axis] * Math.abs(gain[axis])) {
                double toHi = (gain[axis] > 0 ? roomAbove : roomBelow) / Math.abs(gain[axis]);
                double toLo = (gain[axis] > 0 ? roomBelow : roomAbove) / Math.abs(gain[axis]);
                if (!box.narrow(axis, middle[axis] + half[axis] - toLo, middle[axis] - half[axis] + toHi)) {
                    return false;
                }
                shrunk = Math.max(shrunk, 1 - box.width(axis) / (2 * half[axis]));
            }
        }
        if (shrunk > WORTH_RECENTRING) {
            set(box);
        }
        return true;
    }

    private double extent(int form, double x, double y) {
        return Math.sqrt(Math.abs(table[form] * x * x + 2 * table[form + 1] * x * y + table[form + 2] * y * y));
    }

    private void prepare() {
        int node = track.nodeFor(middle[BIAS]);
        firstRow = track.row(node, 0);
        biasOffset = middle[BIAS] - track.biasAt(node);
        cos = Math.cos(middle[YAW]);
        sin = Math.sin(middle[YAW]);
        scale = 1 + middle[SCALE];
    }
}
