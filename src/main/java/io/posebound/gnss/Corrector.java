package io.posebound.gnss;

import io.posebound.geo.GpsTime;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the signals of one epoch into ranges: Earth rotation, atmosphere, and the doubt they leave. */
final class Corrector {
    /** Lower down, the errors of the atmosphere models outgrow what the error models allow. */
    private static final double MASK_RAD = Math.toRadians(10);

    /** The error models cover a satellite that states this standard deviation. Any excess is taken three times. */
    private static final double USUAL_ACCURACY_M = 4;

    private static final double LOWEST_ROAD_M = -450;
    private static final double HIGHEST_ROAD_M = 5900;

    /** The vertical turns by 1 / 6371 km, and the direction to a satellite by up to 1 / 19000 km more. */
    private static final double ELEVATION_RAD_PER_M = 2.1e-7;

    /** The troposphere's delay falls by a factor of e over no less than this height. */
    private static final double SCALE_HEIGHT_M = 6000;

    /** The relative change of the ionosphere's delay a radian: slant factor and pierce point together. */
    private static final double IONOSPHERE_PER_RAD = 6;

    /** The equator's speed over that of light: what a metre of position changes the Earth's turn by, in range. */
    private static final double SAGNAC_PER_M = 1.6e-6;

    private final GpsTime time;
    private final IonosphereModel ionosphere;
    private final LocalFrame frame;
    private final Vec3 placeEcef;
    private final double horizontalM;
    private final double verticalM;

    Corrector(GpsTime time, Vicinity vicinity, IonosphereModel ionosphere) {
        double heightM = vicinity.centre().heightM();
        double lowM = onRoads(heightM - vicinity.verticalM());
        double highM = onRoads(heightM + vicinity.verticalM());
        this.time = time;
        this.ionosphere = ionosphere;
        this.frame = new LocalFrame(vicinity.atHeight(onRoads(heightM)));
        this.placeEcef = frame.origin().toEcef();
        this.horizontalM = vicinity.horizontalM();
        this.verticalM = Math.max(highM - onRoads(heightM), onRoads(heightM) - lowM);
    }

    private static double onRoads(double heightM) {
        return Math.max(LOWEST_ROAD_M, Math.min(HIGHEST_ROAD_M, heightM));
    }

    /** Null when every satellite is below the mask. */
    @Nullable
    RangeEpoch correct(List<Signal> signals) {
        double excessS = excessClockOffsetS(signals);
        List<Range> ranges = new ArrayList<>(signals.size());
        for (Signal signal : signals) {
            Range range = correct(signal, excessS * Orbit.LIGHT_MPS);
            if (range != null) {
                ranges.add(range);
            }
        }
        ranges.sort(Comparator.comparing(Range::satellite));
        return ranges.isEmpty() ? null : new RangeEpoch(time.plusSeconds(-excessS), placeEcef, List.copyOf(ranges));
    }

    /**
     * Zero while the receiver's clock is within a millisecond, as it is by default. A receiver that has just started,
     * or is set to let its clock run, is further off: then whole milliseconds come off the tag and the ranges alike.
     */
    private double excessClockOffsetS(List<Signal> signals) {
        double[] offsetsM = signals.stream()
                .mapToDouble(signal -> signal.rangeM()
                        - signal.source().positionM().minus(placeEcef).norm())
                .sorted()
                .toArray();
        double medianMs = 1000 * offsetsM[offsetsM.length / 2] / Orbit.LIGHT_MPS;
        return Math.abs(medianMs) <= 1 ? 0 : Math.rint(medianMs) / 1000;
    }

    private @Nullable Range correct(Signal signal, double excessClockM) {
        double turnRad = signal.earthTurnRad(placeEcef);
        Vec3 position = Orbit.inTurnedFrame(signal.source().positionM(), turnRad);
        Vec3 sight = frame.fromEcef(position);
        double elevationRad = Math.asin(sight.z() / sight.norm());
        if (!(elevationRad >= MASK_RAD)) {
            return null;
        }
        Measurement measurement = signal.measurement();
        double troposphereM = Orekit.troposphereM(frame.origin(), elevationRad);
        IonosphereModel.Delay delay = ionosphere.delay(
                time, frame.origin(), elevationRad, Math.atan2(sight.x(), sight.y()), measurement.carrierHz());
        double unmodelledM = delay.doubtM()
                + roughnessM(elevationRad, troposphereM, delay.metres() + delay.doubtM())
                + 3 * Math.max(0, signal.accuracyM() - USUAL_ACCURACY_M);
        return new Range(
                measurement.satellite(),
                position,
                Orbit.inTurnedFrame(signal.source().velocityMps(), turnRad),
                signal.rangeM() - excessClockM - troposphereM - delay.metres(),
                signal.rateMps(),
                measurement.cn0DbHz(),
                elevationRad,
                unmodelledM,
                troposphereM,
                measurement.signals().get(0).smoothed(),
                signal.dispersion(delay.metres()),
                signal.phases(troposphereM),
                Double.NaN);
    }

    /** How much the corrections can differ anywhere else in the vicinity. */
    private double roughnessM(double elevationRad, double troposphereM, double ionosphereM) {
        double tiltRad = ELEVATION_RAD_PER_M * (horizontalM + verticalM);
        double slant = Math.sin(elevationRad) / Math.sin(elevationRad - tiltRad);
        return troposphereM * (slant * Math.exp(verticalM / SCALE_HEIGHT_M) - 1)
                + ionosphereM * IONOSPHERE_PER_RAD * tiltRad
                + SAGNAC_PER_M * (horizontalM + verticalM);
    }
}
