package io.posebound.gnss;

import io.posebound.geo.Vec3;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A corrected pseudorange: {@code rangeM = |antenna - positionEcef| + clock offset of the constellation + error}.
 *
 * @param positionEcef the satellite at transmission, in the ECEF frame of the instant of reception
 * @param velocityEcef its velocity in that frame, in m/s
 * @param rangeM free of the satellite's clock, relativity, group delay, ionosphere and troposphere
 * @param rateMps from Doppler, free of the satellite's clock drift, positive when receding; NaN where not measured
 * @param unmodelledM a bound, either way, on what could not be corrected as usual, such as the ionosphere when its
 *     parameters are missing; some centimetres, for the roughness of the position, when all is known
 * @param troposphereM the delay that was taken off, which is that at the height of {@link RangeEpoch#nearEcef}
 * @param smoothed whether the receiver has smoothed the range with the phase
 * @param dispersion null without a second frequency
 * @param phases of all bands that have one
 * @param baseErrorM how much longer a base station's range is than its stated place explains, its clock included; NaN
 *     without one
 */
public record Range(
        Satellite satellite,
        Vec3 positionEcef,
        Vec3 velocityEcef,
        double rangeM,
        double rateMps,
        double cn0DbHz,
        double elevationRad,
        double unmodelledM,
        double troposphereM,
        boolean smoothed,
        @Nullable Dispersion dispersion,
        List<Phase> phases,
        double baseErrorM) {
    /** The range of one signal, without its phase. */
    public Range(
            Satellite satellite,
            Vec3 positionEcef,
            Vec3 velocityEcef,
            double rangeM,
            double rateMps,
            double cn0DbHz,
            double elevationRad,
            double unmodelledM) {
        this(
                satellite,
                positionEcef,
                velocityEcef,
                rangeM,
                rateMps,
                cn0DbHz,
                elevationRad,
                unmodelledM,
                0,
                false,
                null,
                List.of(),
                Double.NaN);
    }

    /** The phase of a band, or null. */
    public @Nullable Phase phase(Band band) {
        for (Phase phase : phases) {
            if (phase.band() == band) {
                return phase;
            }
        }
        return null;
    }
}
