package io.posebound.sim.road;

import io.posebound.geo.Vec3;
import java.util.Random;

/** A random walk through the grid, keeping right. The car steers by pure pursuit of a point ahead in its lane. */
final class GridRoute implements Route {
    private static final double LEAD_M = 7.5;

    /** Plain pure pursuit has 2, and swings wide after a corner. */
    private static final double GAIN = 2.6;

    private static final double MAX_STEERING_PER_M2 = 0.08;
    private static final double STRAIGHT_ON_SHARE = 0.4;
    /** By how much an offset from the road changes for each metre along it. */
    private static final double LEAVING_RATE = 0.5;

    private static final int[] STEP_U = {1, 0, -1, 0};
    private static final int[] STEP_V = {0, 1, 0, -1};

    private final StreetGrid grid;
    private final Random random;

    /** The last junction planned, and the side, in quarter turns from u, by which the route leaves it. */
    private int i;

    private int j;
    private int side;
    private Vec3 laneEnd;
    private Vec3 lead;
    private Arc last;

    private Vec3 offset = Vec3.ZERO;
    private Vec3 wantedOffset = Vec3.ZERO;

    /** Starts in a lane, or, unless {@code yardLeftM} is 0, in a yard that far from the kerb, in mid-block. */
    GridRoute(StreetGrid grid, Random random, double yardLeftM) {
        this.grid = grid;
        this.random = random;
        i = random.nextInt(grid.blocks() + 1);
        j = random.nextInt(grid.blocks() + 1);
        side = random.nextInt(4);
        while (!open(side)) {
            side = (side + 1) % 4;
        }
        Vec3 laneStart = nextLanePoint();
        laneEnd = nextLanePoint();
        Vec3 lane = laneEnd.minus(laneStart);
        double share = random.nextDouble(0.2, 0.6);
        lead = laneStart.plus(lane.times(yardLeftM == 0 ? share : 0.5));
        leave(beyondKerbM(grid, yardLeftM), false);
        offset = wantedOffset;
        Vec3 start = lead.plus(offset);
        Vec3 onGround = new Vec3(start.x(), start.y(), grid.upM(start.x(), start.y()));
        last = new Arc(onGround, Math.atan2(lane.y(), lane.x()), 0, 0, 1);
    }

    /** The offset from the lane of a place this far from the road. A lane is 0.1 to 0.25 widths to the right. */
    static double beyondKerbM(StreetGrid grid, double leftM) {
        return leftM + grid.streetWidthM() * (leftM > 0 ? 0.675 : leftM < 0 ? -0.325 : 0);
    }

    /** An offset that is the same along and across this street is the same across every street. */
    @Override
    public void leave(double leftM, boolean pastCorners) {
        double yawRad = Math.atan2(laneEnd.y() - lead.y(), laneEnd.x() - lead.x());
        Vec3 ahead = new Vec3(Math.cos(yawRad), Math.sin(yawRad), 0);
        wantedOffset =
                new Vec3(-ahead.y(), ahead.x(), 0).times(leftM).plus(ahead.times(pastCorners ? Math.abs(leftM) : 0));
    }

    @Override
    public boolean settled() {
        return offset.equals(wantedOffset);
    }

    @Override
    public Arc next() {
        Vec3 here = last.at(1);
        Vec3 aim = lead.plus(offset).minus(here);
        while (Math.hypot(aim.x(), aim.y()) < LEAD_M) {
            advanceLead();
            aim = lead.plus(offset).minus(here);
        }
        double bearing = Math.atan2(aim.y(), aim.x()) - last.yawRad() - last.turnRad();
        double wanted = clamp(GAIN * Math.sin(bearing) / LEAD_M, MAX_CURVATURE_PER_M);
        double curvature = last.turnRad() / Arc.LENGTH_M;
        curvature += clamp(wanted - curvature, MAX_STEERING_PER_M2 * Arc.LENGTH_M);
        Arc arc = last.then(curvature * Arc.LENGTH_M, 1);
        Vec3 end = arc.at(1);
        last = arc.endingAt(grid.upM(end.x(), end.y()));
        return last;
    }

    private void advanceLead() {
        double stepM = Arc.LENGTH_M / 10;
        Vec3 change = wantedOffset.minus(offset);
        offset = change.norm() < LEAVING_RATE * stepM
                ? wantedOffset
                : offset.plus(change.times(LEAVING_RATE * stepM / change.norm()));
        Vec3 rest = laneEnd.minus(lead);
        if (rest.norm() < stepM) {
            laneEnd = nextLanePoint();
        } else {
            lead = lead.plus(rest.times(stepM / rest.norm()));
        }
    }

    /** Moves on by one junction, and returns where the lanes in and out of it meet. */
    private Vec3 nextLanePoint() {
        i += STEP_U[side];
        j += STEP_V[side];
        int in = side;
        do {
            side = (in + (random.nextDouble() < STRAIGHT_ON_SHARE ? 0 : 1 + 2 * random.nextInt(2))) % 4;
        } while (!open(side));
        double offsetM = grid.streetWidthM() * random.nextDouble(0.1, 0.25);
        int rightU = STEP_V[in] + (side == in ? 0 : STEP_V[side]);
        int rightV = -STEP_U[in] - (side == in ? 0 : STEP_U[side]);
        return grid.ground(grid.line(0, i) + offsetM * rightU, grid.line(1, j) + offsetM * rightV);
    }

    private boolean open(int towards) {
        int nextI = i + STEP_U[towards];
        int nextJ = j + STEP_V[towards];
        return Math.min(nextI, nextJ) >= 0 && Math.max(nextI, nextJ) <= grid.blocks();
    }

    private static double clamp(double value, double limit) {
        return Math.max(-limit, Math.min(limit, value));
    }
}
