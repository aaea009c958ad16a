package io.posebound.sim.campaign;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.evaluation.Score;
import io.posebound.sim.TestScenarios;
import io.posebound.sim.scenario.Scenario;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class CampaignTest {
    private static Trial trial(long seed, long claims, long misses, double radiusM) {
        return new Trial(
                seed, new Score(claims, claims, misses, 1, 0, 0, 1, 1, 2, 3, radiusM, radiusM, 5, Score.Details.NONE));
    }

    @Test
    void shouldDrawValidScenariosInBothHemispheres() {
        List<Scenario> drawn = LongStream.range(-10, 30)
                .mapToObj(seed -> TestScenarios.of(Theme.scenario(seed)))
                .toList();
        long southern = drawn.stream()
                .filter(scenario -> scenario.grid().origin().latDeg() < 0)
                .count();
        assertTrue(southern > 8 && southern < 32, southern + " of 40");
        assertEquals(
                4,
                drawn.stream()
                        .filter(s ->
                                s.start().plusSeconds(90).week() > s.start().week())
                        .count());
    }

    @Test
    void shouldPoolPosesAndNameTheSeedsThatMiss() {
        String text =
                Tally.text(List.of(trial(3, 1000, 0, 4), trial(13, 3000, 20, 8), trial(4, 0, 0, Double.NaN)), 0.05);
        assertTrue(text.matches("(?s).*\ntunnel +2 +4000 +20 +0.00500 +1 +1.000 +6.0 +2.0\n.*"), text);
        assertTrue(text.endsWith("0.00500 at a stated risk of 0.05.\nSeeds with misses: 13 (20)\n"), text);
    }
}
