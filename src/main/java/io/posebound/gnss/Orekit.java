package io.posebound.gnss;

import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.frames.AbstractFrames;
import org.orekit.frames.EOPHistory;
import org.orekit.frames.FactoryManagedFrame;
import org.orekit.frames.Frame;
import org.orekit.frames.Frames;
import org.orekit.gnss.SatelliteSystem;
import org.orekit.models.earth.ionosphere.KlobucharIonoModel;
import org.orekit.models.earth.troposphere.CanonicalSaastamoinenModel;
import org.orekit.models.earth.weather.HeightDependentPressureTemperatureHumidityConverter;
import org.orekit.models.earth.weather.PressureTemperatureHumidity;
import org.orekit.models.earth.weather.water.Wang1988;
import org.orekit.propagation.analytical.gnss.GNSSPropagator;
import org.orekit.propagation.analytical.gnss.data.AbstractNavigationMessage;
import org.orekit.propagation.analytical.gnss.data.BeidouLegacyNavigationMessage;
import org.orekit.propagation.analytical.gnss.data.GPSLegacyNavigationMessage;
import org.orekit.propagation.analytical.gnss.data.GalileoNavigationMessage;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.OffsetModel;
import org.orekit.time.TimeScales;
import org.orekit.utils.IERSConventions;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TrackingCoordinates;

/**
 * The only class of this package that knows Orekit: Keplerian orbits, Klobuchar's ionosphere and Saastamoinen's
 * troposphere. It uses no data file and none of Orekit's global state, and is loaded when the first range is made.
 */
final class Orekit {
    /** UTC is never asked for, so one entry stands for its history. */
    private static final TimeScales TIME_SCALES = TimeScales.of(
            List.of(new OffsetModel(new DateComponents(2017, 1, 1), 37)), (conventions, scales) -> List.of());

    private static final AbsoluteDate GPS_EPOCH = new AbsoluteDate(DateComponents.GPS_EPOCH, TIME_SCALES.getGPS());
    private static final Frames FRAMES = new FramesWithoutTables();
    private static final double[] NO_PARAMETERS = {};

    /** 1013.25 hPa, 15 degrees Celsius and 70 % humidity at sea level. */
    private static final PressureTemperatureHumidity SEA_LEVEL =
            new PressureTemperatureHumidity(0, 101_325, 288.15, 1193, Double.NaN, Double.NaN);

    private static final CanonicalSaastamoinenModel TROPOSPHERE = new CanonicalSaastamoinenModel(
            new HeightDependentPressureTemperatureHumidityConverter(new Wang1988()).getProvider(SEA_LEVEL));

    private Orekit() {}

    static double troposphereM(Geodetic place, double elevationRad) {
        return TROPOSPHERE
                .pathDelay(new TrackingCoordinates(0, elevationRad, 0), point(place), NO_PARAMETERS, GPS_EPOCH)
                .getDelay();
    }

    private static GeodeticPoint point(Geodetic place) {
        return new GeodeticPoint(Math.toRadians(place.latDeg()), Math.toRadians(place.lonDeg()), place.heightM());
    }

    /** Building a propagator asks for ITRF, only to replace it. The real one would parse the nutation tables. */
    private static final class FramesWithoutTables extends AbstractFrames {
        FramesWithoutTables() {
            super(TIME_SCALES, Frame::getRoot);
        }

        @Override
        public FactoryManagedFrame getITRF(IERSConventions conventions, boolean simpleEop) {
            return getEME2000();
        }

        @Override
        public EOPHistory getEOPHistory(IERSConventions conventions, boolean simpleEop) {
            throw new UnsupportedOperationException("Earth-fixed orbits need no Earth orientation");
        }
    }

    record Motion(Vec3 positionM, Vec3 velocityMps, Vec3 accelerationMps2) {}

    /** The ionosphere model of IS-GPS-200 with one set of coefficients. */
    static final class Klobuchar {
        private final KlobucharIonoModel model;

        Klobuchar(List<Double> alpha, List<Double> beta) {
            model = new KlobucharIonoModel(array(alpha), array(beta), TIME_SCALES.getGPS());
        }

        double delayM(GpsTime time, Geodetic place, double elevationRad, double azimuthRad, double carrierHz) {
            return model.pathDelay(
                    GPS_EPOCH.shiftedBy(time.towS()), point(place), elevationRad, azimuthRad, carrierHz, NO_PARAMETERS);
        }

        private static double[] array(List<Double> values) {
            return values.stream().mapToDouble(Double::doubleValue).toArray();
        }
    }

    /** An Earth-fixed Keplerian orbit, with the gravity constant and Earth rate of its constellation. */
    static final class Propagator {
        /** Only the time since toe counts. Any week past the first rollover keeps Orekit from guessing an era. */
        private static final int ANY_WEEK = 2048;

        private final GNSSPropagator propagator;
        private final AbsoluteDate reference;

        Propagator(Constellation constellation, KeplerElements elements, double extraNodeRadPerS) {
            AbstractNavigationMessage<?> message =
                    switch (constellation) {
                        case GPS, QZSS -> new GPSLegacyNavigationMessage(TIME_SCALES, SatelliteSystem.GPS);
                        case GALILEO -> new GalileoNavigationMessage(TIME_SCALES, SatelliteSystem.GPS);
                        case BEIDOU -> new BeidouLegacyNavigationMessage(TIME_SCALES, SatelliteSystem.GPS);
                        case GLONASS -> throw new IllegalArgumentException("GLONASS broadcasts no Keplerian elements");
                    };
            message.setWeek(ANY_WEEK);
            message.setTime(elements.toeS());
            message.setSqrtA(elements.sqrtA());
            message.setE(elements.eccentricity());
            message.setM0(elements.meanAnomaly().rad());
            message.setDeltaN0(elements.meanAnomaly().radPerS());
            message.setI0(elements.inclination().rad());
            message.setIDot(elements.inclination().radPerS());
            message.setOmega0(elements.node().rad());
            message.setOmegaDot(elements.node().radPerS() + extraNodeRadPerS);
            message.setPa(elements.perigeeRad());
            message.setCuc(elements.latitudeRad().cosine());
            message.setCus(elements.latitudeRad().sine());
            message.setCrc(elements.radiusM().cosine());
            message.setCrs(elements.radiusM().sine());
            message.setCic(elements.inclinationRad().cosine());
            message.setCis(elements.inclinationRad().sine());
            // No inertial result is asked for, so the root frame stands in for both frames.
            Frame root = Frame.getRoot();
            reference = message.getDate();
            propagator = message.getPropagator(FRAMES, new FrameAlignedProvider(root), root, root, 1);
        }

        Motion at(double sinceReferenceS) {
            PVCoordinates state = propagator.propagateInEcef(reference.shiftedBy(sinceReferenceS));
            return new Motion(
                    vector(state.getPosition()), vector(state.getVelocity()), vector(state.getAcceleration()));
        }

        private static Vec3 vector(Vector3D vector) {
            return new Vec3(vector.getX(), vector.getY(), vector.getZ());
        }
    }
}
