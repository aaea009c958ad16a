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

    /** The meridian over which the QZSS satellites draw their figure of eight, in semicircles. */
    private static final double QZSS_LONGITUDE = 139.0 / 180;

    private record Shape(int planes, int perPlane, double radiusM, double inclinationDeg, double maxEccentricity) {}

    private Almanac() {}

    static List<Satellite> of(Gnss system, GpsTime start, Random random) {
        Shape shape =
                switch (system) {
                    case GPS -> new Shape(6, 5, 26_560e3, 55, 0.015);
                    case GLONASS -> new Shape(3, GLONASS_SLOTS_PER_PLANE, 25_510e3, 64.8, 0.002);
                    case GALILEO -> new Shape(3, 11, 29_600e3, 56, 0.001);
                    case BEIDOU -> new Shape(3, 12, 27_906e3, 55, 0.002);
                    case QZSS -> new Shape(3, 1, 42_164e3, 41, 0.075);
                };
        GpsTime toe = KeplerOrbit.referenceTime(
                system, system == Gnss.GALILEO ? start.plusSeconds(-KeplerOrbit.ISSUE_S / 2.0 - 1) : start);
        double firstNode = random.nextDouble(2);
        double firstPhase = random.nextDouble(2);
        List<Satellite> satellites = new ArrayList<>();
        for (int index = 0; index < shape.planes * shape.perPlane; index++) {
            int plane = index / shape.perPlane;
            double slot = index % shape.perPlane + plane / (double) shape.planes + random.nextDouble(-0.15, 0.15);
            double perigee = system == Gnss.QZSS ? -0.5 : random.nextDouble(-1, 1);
            double node = firstNode + 2.0 * plane / shape.planes;
            double latitude = system == Gnss.QZSS
                    ? QZSS_LONGITUDE + Satellite.EARTH_RATE_RAD_S * toe.towS() / Math.PI - node
                    : firstPhase + 2 * slot / shape.perPlane;
            KeplerOrbit orbit = new KeplerOrbit(
                    system,
                    toe,
                    Math.sqrt(shape.radiusM),
                    shape.maxEccentricity * random.nextDouble(0.1, 1),
                    (shape.inclinationDeg + random.nextDouble(-1, 1)) / 180,
                    Math.IEEEremainder(node, 2),
                    perigee,
                    Math.IEEEremainder(latitude - perigee, 2),
                    random.nextFloat(-4e-4f, 4e-4f),
                    random.nextFloat(-1e-11f, 1e-11f),
                    random.nextFloat(-1e-8f, 1e-8f));
            satellites.add(satellite(index, orbit, start));
        }
        return satellites;
    }

    private static Satellite satellite(int index, KeplerOrbit orbit, GpsTime start) {
        return switch (orbit.system()) {
            case GPS, GALILEO -> new Satellite(orbit.system(), 1 + index, 0, orbit);
            case QZSS -> new Satellite(Gnss.QZSS, 2 + index, 0, orbit);
            // The low numbers belong to geosynchronous satellites.
            case BEIDOU -> new Satellite(Gnss.BEIDOU, 11 + index, 0, orbit);
            case GLONASS -> {
                int channel = index / GLONASS_SLOTS_PER_PLANE * 4 + index % 4 - 6;
                yield new Satellite(Gnss.GLONASS, 1 + index, channel, GlonassOrbit.along(orbit, start, channel));
            }
        };
    }
}
