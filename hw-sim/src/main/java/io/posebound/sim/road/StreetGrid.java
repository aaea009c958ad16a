package io.posebound.sim.road;

import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.sim.scenario.Dice;
import io.posebound.sim.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** A town of unequal blocks on rolling ground. Its axes u and v are turned from east and north by a seeded angle. */
public final class StreetGrid {
    /** How far the kerb is cut back at each corner of a junction. */
    private static final double CHAMFER_M = 5.5;

    private static final double PANEL_M = 10;
    private static final double HILL_WAVENUMBER_PER_M = 2 * Math.PI / 500;

    private final Scenario.Grid settings;
    private final Dice dice;
    private final double cos;
    private final double sin;

    /** The street from junction (i, j) to the next one along u, or along v. */
    public record Street(int i, int j, boolean alongU) {}

    public StreetGrid(Scenario.Grid settings, Dice dice) {
        this.settings = settings;
        this.dice = dice.forPurpose("grid");
        double turnRad = 2 * Math.PI * this.dice.at(2, 0);
        cos = Math.cos(turnRad);
        sin = Math.sin(turnRad);
    }

    public LocalFrame frame() {
        return new LocalFrame(settings.origin());
    }

    /** The street whose centre line is nearest. */
    public Street streetAt(Vec3 position) {
        double u = cos * position.x() + sin * position.y();
        double v = cos * position.y() - sin * position.x();
        int i = nearestLine(0, u);
        int j = nearestLine(1, v);
        if (Math.abs(v - line(1, j)) < Math.abs(u - line(0, i))) {
            return new Street(u < line(0, i) ? i - 1 : i, j, true);
        }
        return new Street(i, v < line(1, j) ? j - 1 : j, false);
    }

    /** Gives the outline of each piece of road surface, counter-clockwise. Neighbours share their vertices. */
    public void outlines(Set<Street> omitted, Consumer<List<Vec3>> sink) {
        for (int i = 0; i <= blocks(); i++) {
            for (int j = 0; j <= blocks(); j++) {
                sink.accept(junction(line(0, i), line(1, j)));
                if (i < blocks() && !omitted.contains(new Street(i, j, true))) {
                    panels(line(0, i), line(0, i + 1), line(1, j), true, sink);
                }
                if (j < blocks() && !omitted.contains(new Street(i, j, false))) {
                    panels(line(1, j), line(1, j + 1), line(0, i), false, sink);
                }
            }
        }
    }

    int blocks() {
        return settings.blocks();
    }

    double streetWidthM() {
        return settings.streetWidthM();
    }

    /** The coordinate, on axis 0 (u) or 1 (v), of a street's centre line. */
    double line(int axis, int index) {
        return (index - blocks() / 2.0 + 0.4 * (dice.at(axis, index) - 0.5)) * settings.blockM();
    }

    Vec3 ground(double u, double v) {
        double east = cos * u - sin * v;
        double north = sin * u + cos * v;
        return new Vec3(east, north, upM(east, north));
    }

    /** Two crossed waves, whose gradients together reach the stated slope. */
    double upM(double east, double north) {
        double k = HILL_WAVENUMBER_PER_M;
        return settings.slope()
                / k
                * (0.8 * Math.sin(k * east + 7 * dice.at(2, 1)) + 0.6 * Math.sin(k * north + 7 * dice.at(2, 2)));
    }

    private int nearestLine(int axis, double coordinate) {
        int below = (int) Math.floor(coordinate / settings.blockM() + blocks() / 2.0);
        return coordinate - line(axis, below) < line(axis, below + 1) - coordinate ? below : below + 1;
    }

    private List<Vec3> junction(double u, double v) {
        double near = streetWidthM() / 2;
        double far = near + CHAMFER_M;
        double[] offsets = {far, far, near, -near, -far, -far, -near, near};
        List<Vec3> outline = new ArrayList<>();
        for (int corner = 0; corner < offsets.length; corner++) {
            outline.add(ground(u + offsets[corner], v + offsets[(corner + 6) % offsets.length]));
        }
        return outline;
    }

    private void panels(double from, double to, double centre, boolean alongU, Consumer<List<Vec3>> sink) {
        double half = streetWidthM() / 2;
        double first = from + (half + CHAMFER_M);
        double last = to - (half + CHAMFER_M);
        int count = (int) Math.ceil((last - first) / PANEL_M);
        for (int panel = 0; panel < count; panel++) {
            double a = first + (last - first) * panel / count;
            double b = panel + 1 == count ? last : first + (last - first) * (panel + 1) / count;
            sink.accept(alongU ? box(a, b, centre - half, centre + half) : box(centre - half, centre + half, a, b));
        }
    }

    private List<Vec3> box(double uLo, double uHi, double vLo, double vHi) {
        return List.of(ground(uLo, vLo), ground(uHi, vLo), ground(uHi, vHi), ground(uLo, vHi));
    }
}
