package io.posebound.estimation.particle;

import io.posebound.estimation.Stages;
import io.posebound.odometry.MotionSample;
import io.posebound.odometry.Odometer;
import io.posebound.odometry.OdometryErrors;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The particle filter's second stage: the last seconds of odometry in short steps, with the fixes placed on them. */
final class DeadReckoning implements Stages.HorizonManager<PointFix, DeadReckoning.Recent> {
    private static final double STEP_S = 0.195;
    private static final int MOST_WAYPOINTS = 50;
    private static final int MOST_FIXES = 100;

    private final Odometer odometer;
    private final List<Waypoint> waypoints = new ArrayList<>();
    private final List<Numbered> fixes = new ArrayList<>();
    private long fixCount;

    private record Numbered(long number, PointFix fix) {}

    /** A fix, with its number in the order of arrival and the waypoint of its instant. */
    record Placed(long number, PointFix fix, Waypoint where) {}

    /** Waypoints in the order of time and fixes in that of arrival. The filter passes over what it has seen. */
    record Recent(List<Waypoint> waypoints, List<Placed> fixes) {}

    DeadReckoning(OdometryErrors errors) {
        odometer = new Odometer(errors);
    }

    @Override
    public void addFix(PointFix fix) {
        fixes.add(new Numbered(++fixCount, fix));
        if (fixes.size() > MOST_FIXES) {
            fixes.remove(0);
        }
    }

    @Override
    public void addSample(MotionSample sample) {
        odometer.add(sample);
        if (waypoints.isEmpty()) {
            waypoints.add(new Waypoint(sample.timeS(), 0, 0, 0, false, true));
        } else if (odometer.durationS() >= STEP_S) {
            waypoints.add(waypoints.get(waypoints.size() - 1).after(odometer.cut()));
        }
        if (waypoints.size() > MOST_WAYPOINTS) {
            waypoints.remove(0);
        }
    }

    @Override
    public @Nullable Recent snapshot() {
        List<Placed> placed = new ArrayList<>();
        for (Numbered numbered : fixes) {
            double timeS = numbered.fix.timeS();
            for (int i = 1; i < waypoints.size(); i++) {
                if (waypoints.get(i - 1).timeS() <= timeS
                        && timeS < waypoints.get(i).timeS()) {
                    placed.add(new Placed(
                            numbered.number, numbered.fix, waypoints.get(i - 1).toward(waypoints.get(i), timeS)));
                }
            }
        }
        return waypoints.isEmpty() ? null : new Recent(List.copyOf(waypoints), placed);
    }
}
