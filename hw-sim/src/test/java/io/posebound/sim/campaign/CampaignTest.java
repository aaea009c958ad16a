package io.posebound.sim.campaign;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.estimation.Corrections;
import io.posebound.estimation.Domain;
import io.posebound.estimation.Pose;
import io.posebound.estimation.Status;
import io.posebound.estimation.method.Method;
import io.posebound.evaluation.Score;
import io.posebound.evaluation.Verdict;
import io.posebound.geo.Geodetic;
import io.posebound.sim.TestScenarios;
import io.posebound.sim.scenario.Event;
import io.posebound.sim.scenario.Event.Kind;
import io.posebound.sim.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CampaignTest {
    private static final Geodetic PLACE = new Geodetic(49.00002, 8.0005, 0);

    @TempDir
    Path folder;

    private static Findings findings() {
        return new Findings(null, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }

    private static Trial trial(Theme theme, long seed, long claims, long misses, double radiusM, Findings findings) {
        return new Trial(
                theme,
                seed,
                new Score(
                        claims,
                        claims,
                        misses,
                        1,
                        0,
                        misses / 10.0,
                        1,
                        1,
                        2,
                        3,
                        radiusM,
                        radiusM,
                        5,
                        Score.Details.NONE),
                findings);
    }

    private static Scenario drawn(String kind, long seed) {
        return TestScenarios.of(new Plan(Theme.named(kind), null, Map.of(), Method.HORIZON, 1e-3).scenario(seed));
    }

    private static void add(Findings findings, double timeS, Status status, double errorM, String... roads) {
        Domain domain = new Domain(
                PLACE,
                0,
                1,
                2,
                2,
                0.5,
                1e-3,
                PLACE,
                List.of(),
                0,
                0,
                0,
                9,
                List.of(),
                1,
                5,
                5,
                Corrections.CARRIER,
                List.of(roads));
        findings.add(
                timeS,
                new Pose(status, "", domain),
                new Verdict(
                        new io.posebound.evaluation.Truth(timeS, PLACE, 0, 0.01, 0.05),
                        errorM,
                        errorM > 2 ? Set.of(Verdict.Bound.RADIUS) : Set.of(),
                        errorM > 5,
                        false));
    }

    @Test
    void shouldDrawValidScenariosInBothHemispheres() {
        List<Scenario> drawn =
                LongStream.range(-10, 30).mapToObj(seed -> drawn("usual", seed)).toList();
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
    void shouldDrawEveryKindWithSizesOfBothSignsAtSeveralTimes() {
        assertEquals(
                Theme.named("all").size(),
                LongStream.range(0, Theme.named("all").size())
                        .mapToObj(seed -> drawn("all", seed).text().lines().findFirst())
                        .distinct()
                        .count());
        List<Event> events = LongStream.range(0, 12)
                .mapToObj(seed -> drawn("parallel-road", seed)
                        .events()
                        .of(Kind.PARALLEL_ROAD)
                        .get(0))
                .toList();
        assertEquals(
                2,
                events.stream()
                        .map(event -> Math.signum(event.size()))
                        .distinct()
                        .count());
        assertEquals(12, events.stream().map(Event::atS).distinct().count());
    }

    @Test
    void shouldPoolPosesAndNameTheSeedsThatMiss() {
        String text = Tally.text(
                List.of(
                        trial(Theme.TUNNEL, 3, 1000, 0, 4, findings()),
                        trial(Theme.TUNNEL, 13, 3000, 20, 8, findings()),
                        trial(Theme.REVERSING, 4, 0, 0, Double.NaN, findings())),
                0.05);
        assertTrue(text.matches("(?s).*\ntunnel +2 +4000 +20 +0.00500 +1 +1.000 +6.00 +2.00 +2.0 +- +-\n.*"), text);
        assertTrue(text.contains("0.00500 (standard error 0.00217) at a stated risk of 0.05."), text);
        assertTrue(text.contains("and:\n  --kind tunnel --seed 13  (20 false domains"), text);
    }

    @Test
    void shouldTimeAFalseFreeRadiusAndTheEndsOfACrossing() {
        Findings findings = new Findings(null, 40, 60);
        for (int second = 30; second < 80; second++) {
            add(findings, second, second <= 54 ? Status.OK : Status.DEGRADED, second >= 50 && second <= 62 ? 9 : 1);
        }
        String text = Tally.text(List.of(trial(Theme.FERRY, 1, 50, 0, 2, findings)), 0.05);
        assertTrue(text.matches("(?s).*\nferry +1 .* 12.0 +0.500\n.*"), text);
        assertTrue(
                text.contains(
                        "ok 14.0 s after the sky went; after its return, false until 2.0 s and first true at 3.0"),
                text);
        assertTrue(
                text.contains("missed in 13 of 50 poses") && text.contains("free radius, radius from 50.0 to 62.0 s"),
                text);
    }

    @Test
    void shouldCountPosesWhoseRoadsLackTheTrueLanelet() throws IOException {
        StringBuilder map = new StringBuilder("<osm>");
        for (int border = 0; border < 3; border++) {
            map.append("<node id='%1$d0' lat='49.0000%2$d' lon='8'/><node id='%1$d1' lat='49.0000%2$d' lon='8.001'/>"
                    .formatted(border, 3 * border));
            map.append("<way id='%1$d'><nd ref='%1$d%2$d'/><nd ref='%1$d%3$d'/></way>"
                    .formatted(border, border % 2, 1 - border % 2));
        }
        for (int lane = 0; lane < 2; lane++) {
            map.append("<relation id='7%d'><member role='right' ref='%d'/><member role='left' ref='%d'/></relation>"
                    .formatted(lane, lane, lane + 1));
        }
        Findings findings =
                new Findings(Lanes.read(Files.writeString(folder.resolve("map.osm"), map + "</osm>")), 1, 0);
        add(findings, 30, Status.OK, 0, "70");
        add(findings, 31, Status.OK, 0, "71", "70");
        add(findings, 32, Status.OK, 0, "71");
        add(findings, 33, Status.OK, 0);
        String text = Tally.text(List.of(trial(Theme.LANES, 1, 4, 0, 2, findings)), 0.05);
        assertTrue(text.contains("lacks a true lanelet in 1 of the 3 poses") && text.contains("at most 0.50 m"), text);
    }
}
