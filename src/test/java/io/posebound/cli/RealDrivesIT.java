package io.posebound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.SharedData;
import io.posebound.evaluation.Score;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The default estimator on drives that the project did not simulate. */
class RealDrivesIT {
    @ParameterizedTest(name = "from {0} s to {1} s, GPS alone: {2}, {3} m more bias, {4} dB")
    @CsvSource({"0, 90, false, 0, 0", "70, 150, true, 0, 0", "130, 210, false, 3, 4", "200, 283, true, 3, -2"})
    void shouldHoldTheTruthInBerlin(double fromS, double toS, boolean gpsAlone, double biasM, double gainDb)
            throws IOException {
        Score score = new AlteredDrive(
                        drive("berlin"),
                        gpsAlone ? Alteration.GPS_ALONE : Alteration.NO_CORRECTIONS,
                        Alteration.bias(biasM, 1),
                        Alteration.gain(gainDb))
                .between(fromS, toS)
                .score(30);

        assertTrue(score.claims() > 20 * (toS - fromS - 30), score.toString());
        assertEquals(0, score.misses(), score.toString());
        assertTrue(score.radiusMedianM() < 25, score.toString());
    }

    @Test
    void shouldHoldTheTruthInTokyoWithoutAMapAndWithAWeakAntenna() throws IOException {
        Score score = new AlteredDrive(drive("tokyo"), Alteration.gain(-10))
                .withoutMap()
                .between(60, 150)
                .score(30);

        assertEquals(0, score.misses(), score.toString());
        assertTrue(score.radiusMedianM() < 8 && score.headingBoundMedianDeg() < 5, score.toString());
    }

    @Test
    void shouldReachTheLaneInKamakuraWithLateCorrectionsAndAGap() throws IOException {
        Score score = new AlteredDrive(
                        drive("kamakura"), Alteration.correctionsLate(4), Alteration.correctionsAbsent(30, 60))
                .between(0, 110)
                .score(80);

        assertEquals(0, score.misses(), score.toString());
        assertTrue(score.radiusP95M() < 1 && score.errorP95M() < 0.3, score.toString());
    }

    @Test
    void shouldCarryOnWhereTheMapLacksAStreet() throws IOException {
        Score score = whole("berlin-outdated-map").score(30);

        assertTrue(score.missRate() <= 0.03 && score.longestMissS() <= 5, score.toString());
        assertTrue(score.availability() >= 0.9, score.toString());
    }

    @Test
    void shouldLearnTheBiasOfARealGyro() throws IOException {
        Score score = whole("rav4").score(15);

        assertEquals(0, score.misses(), score.toString());
        assertTrue(score.availability() >= 0.99 && score.errorP95M() <= 2, score.toString());
    }

    private static AlteredDrive whole(String name) {
        return new AlteredDrive(drive(name));
    }

    private static Path drive(String name) {
        return SharedData.path("data/drives/" + name);
    }
}
