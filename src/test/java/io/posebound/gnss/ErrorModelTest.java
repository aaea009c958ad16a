package io.posebound.gnss;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Vec3;
import org.junit.jupiter.api.Test;

class ErrorModelTest {
    private final ErrorModel.Urban urban = ErrorModel.Urban.DEFAULT;

    @Test
    void shouldGiveTheDocumentedProbabilitiesOfAReflection() {
        assertEquals(0.09, urban.errorOf(range(45, 45)).faultProbability(), 0.005);
        assertEquals(0.83, urban.errorOf(range(35, 45)).faultProbability(), 0.005);
        assertTrue(urban.errorOf(range(45, 10)).faultProbability() > 0.15);
    }

    @Test
    void shouldTrustAWeakAntennasSignalsMoreButKeepTheirNoise() {
        RangeError weak = new ErrorModel.Urban(1.5, 10).errorOf(range(35, 45));

        assertEquals(urban.errorOf(range(45, 45)).faultProbability(), weak.faultProbability(), 1e-12);
        assertEquals(urban.errorOf(range(35, 45)).sigmaM(), weak.sigmaM());
    }

    @Test
    void shouldMaskWeakSignalsInThePapersModel() {
        assertNull(ErrorModel.Gaussian.PAPER.errorOf(range(34.9, 45)));
        assertEquals(new RangeError(0, 1, 0), ErrorModel.Gaussian.PAPER.errorOf(range(35, 45)));
    }

    private static Range range(double cn0DbHz, double elevationDeg) {
        Satellite satellite = new Satellite(Constellation.GPS, 1);
        return new Range(satellite, Vec3.ZERO, Vec3.ZERO, 2e7, Double.NaN, cn0DbHz, Math.toRadians(elevationDeg), 0);
    }
}
