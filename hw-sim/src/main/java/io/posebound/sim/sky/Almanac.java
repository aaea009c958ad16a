package io.posebound.sim.sky;

import io.posebound.geo.GpsTime;
import io.posebound.sim.scenario.Scenario.Gnss;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Makes constellations of about the real size and shape, with seeded phases and clocks. */
final class Almanac {
    /** The GLONASS slots that lie opposite each other share a frequency number. */
    private static final int GLONASS_SLOTS_PER_PLANE = 8;

    private record Shape(int planes, int perPlane, double radiusM, double inclinationDeg, double maxEccentricity) {}

    private Almanac() {}

    static List<Satellite> of(Gnss system, GpsTime start, Random random) {
        Shape shape =
                switch (system) {
                    case GPS -> new Shape(6, 5, 26_560e3, 55, 0.015);
                    case GLONASS -> new Shape(3, GLONASS_SLOTS_PER_PLANE, 25_510e3, 64.8, 0.002);
                    case GALILEO -> new Shape(3, 11, 29_600e3, 56, 0.001);
                    case BEIDOU -> new Shape(3, 12, 27_906e3, 55, 0.002);
                };
        GpsTime toe = KeplerOrbit.referenceTime(
                system, system == Gnss.GALILEO ? start.plusSeconds(-KeplerOrbit.ISSUE_S / 2.0 - 1) : start);
        double firstNode = random.nextDouble(2);
        double firstPhase = random.nextDouble(2);
        List<Satellite> satellites = new ArrayList<>();
        for (int index = 0; index < shape.planes * shape.perPlane; index++) {
            int plane = index / shape.perPlane;
            double slot = index % shape.perPlane + plane / (double) shape.planes + random.nextDouble(-0.15, 0.15);
            double perigee = random.nextDouble(-1, 1);
            KeplerOrbit orbit = new KeplerOrbit(
                    system,
                    toe,
                    Math.sqrt(shape.radiusM),
                    shape.maxEccentricity * random.nextDouble(0.1, 1),
                    (shape.inclinationDeg + random.nextDouble(-1, 1)) / 180,
                    Math.IEEEremainder(firstNode + 2.0 * plane / shape.planes, 2),
                    perigee,
                    Math.IEEEremainder(firstPhase + 2 * slot / shape.perPlane - perigee, 2),
                    random.nextFloat(-4e-4f, 4e-4f),
                    random.nextFloat(-1e-11f, 1e-11f),
                    random.nextFloat(-1e-8f, 1e-8f));
            satellites.add(satellite(index, orbit, start));
        }
        return satellites;
    }

    private static Satellite satellite(int index, KeplerOrbit orbit, GpsTime start) {
        return switch (orbit.system()) {
            case GPS -> new Satellite(new Satellite.Signal(1 + index, 0, 0, Satellite.L1_HZ), orbit);
            case GALILEO -> new Satellite(new Satellite.Signal(71 + index, 17, 0, Satellite.L1_HZ), orbit);
            case BEIDOU -> {
                int prn = 11 + index; // the low numbers belong to geosynchronous satellites
                yield new Satellite(new Satellite.Signal(prn + (prn <= 40 ? 140 : 182), 28, 0, 1561.098e6), orbit);
            }
            case GLONASS -> {
                int channel = index / GLONASS_SLOTS_PER_PLANE * 4 + index % 4 - 6;
                yield new Satellite(
                        new Satellite.Signal(38 + index, 8, (channel + 8) << 3, 1602e6 + 562_500.0 * channel),
                        GlonassOrbit.along(orbit, start, channel));
            }
        };
    }
}
