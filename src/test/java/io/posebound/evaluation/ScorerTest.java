package io.posebound.evaluation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.estimation.Corrections;
import io.posebound.estimation.Domain.Rectangle;
import io.posebound.evaluation.Verdict.Bound;
import io.posebound.geo.Geodetic;
import io.posebound.output.TestRecords;
import io.posebound.output.TestRecords.Draft;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ScorerTest {
    private final Scorer scorer = new Scorer(TestDrive.reference(), 30);

    @ParameterizedTest
    @EnumSource(Bound.class)
    void shouldMissOnEachBoundBeyondTheReferencesOwnError(Bound bound) {
        assertEquals(Set.of(), scorer.add(exceeding(bound, 0.9).record()).broken());
        assertEquals(Set.of(bound), scorer.add(exceeding(bound, 1.1).record()).broken());
    }

    @Test
    void shouldCountMissesFromTheStartAndErrorsAfterTheWarmUp() {
        for (int second = 0; second < 50; second++) {
            double errorM = second >= 30 ? (second - 29) / 10.0 : second >= 3 && second <= 6 ? 50 : 0;
            scorer.add(TestDrive.draft(second, errorM, 0).record());
        }
        Score score = scorer.score();
        assertEquals(
                List.of(50L, 4L, 0.08, 3.0),
                List.of(score.claims(), score.misses(), score.missRate(), score.longestMissS()));
        assertEquals(1.05, score.errorMeanM(), 1e-4);
        assertEquals(1.0, score.errorMedianM(), 1e-4);
        assertEquals(1.9, score.errorP95M(), 1e-4);
        assertEquals(2.0, score.errorMaxM(), 1e-4);
        assertEquals(20.0 / 121, score.availability(), 1e-12);
    }

    @Test
    void shouldJudgeTheFreeRadiusAndTheHeightBoundApartFromTheDomain() {
        double[] boundsM = {Double.NaN, 2.89, 2.91, 9, 9};
        for (int i = 0; i < boundsM.length; i++) {
            Draft draft = TestDrive.draft(29 + i, 3, 0);
            draft.point = new Geodetic(draft.point.latDeg(), draft.point.lonDeg(), draft.point.heightM() - 6);
            draft.freeRadiusM = boundsM[i];
            draft.heightBoundM = 2 * boundsM[i];
            draft.corrections = i == 4 ? Corrections.CARRIER : Corrections.NONE;
            scorer.add(draft.record());
        }
        Score.Details details = scorer.score().details();
        assertEquals(0, scorer.score().misses());
        assertEquals(new Score.OptionalBound(4, 1, 2.91), details.freeRadius());
        assertEquals(new Score.OptionalBound(4, 2, 5.82), details.height());
        assertEquals(List.of(0.0, 0.25), List.of(details.codeShare(), details.carrierShare()));
    }

    @Test
    void shouldScoreOnlyDomainsWithinTheReferencesTime() {
        assertNull(scorer.add(TestRecords.STARTING));
        assertNull(scorer.add(TestDrive.fault(40, "no odometry")));
        assertNull(scorer.add(TestDrive.draft(-0.01, 0, 0).record()));
        assertNull(scorer.add(TestDrive.draft(60.01, 0, 0).record()));
        Score score = scorer.score();
        assertEquals(List.of(4L, 0L, 0.0), List.of(score.records(), score.claims(), score.availability()));
        assertTrue(Double.isNaN(score.missRate()));
    }

    @Test
    void shouldGiveBoundsAndAvailabilityWithoutAReference() {
        Scorer blind = new Scorer(null, 10);
        for (int second = 0; second < 20; second++) {
            blind.add(second < 18 ? TestDrive.draft(second, 0, 0).record() : TestDrive.fault(second, ""));
        }
        Score score = blind.score();
        assertEquals(List.of(0.8, 5.0), List.of(score.availability(), score.radiusMedianM()));
        assertTrue(Double.isNaN(score.missRate()) && Double.isNaN(score.errorMaxM()));
    }

    @Test
    void shouldInterpolateTheShortWayAcrossNorthAndTheAntimeridian() {
        Truth between = new Reference(List.of(
                        new Truth(0, new Geodetic(-17, 179.9999, 0), 359, 0, 0),
                        new Truth(1, new Geodetic(-17, -179.9999, 0), 1, 0, 0)))
                .at(0.5);
        Draft draft = TestDrive.draft(0, 0, 0);
        draft.point = new Geodetic(-17, -180, 0);
        draft.origin = draft.point;
        assertFalse(Verdict.of(draft.domain(), between).missed());
    }

    /** A pose 3 m east and 4 m north of the truth, with one bound short by a share of the reference's error. */
    private static Draft exceeding(Bound bound, double share) {
        Draft draft = TestDrive.draft(10.1, 3, 4);
        double excessM = share * TestDrive.REFERENCE_ERROR_M;
        switch (bound) {
            case BOXES -> draft.boxes = List.of(new Rectangle(-3 + excessM, 5, -5, 5), new Rectangle(-9, -8, -5, 5));
            case RADIUS -> draft.radiusM = 5 - excessM;
            case ALONG -> draft.alongM = 4 - excessM;
            case ACROSS -> draft.acrossM = 3 - excessM;
            case HEADING -> draft.headingDeg = 360 - draft.headingBoundDeg - share * 0.5;
        }
        return draft;
    }
}
