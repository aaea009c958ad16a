package io.posebound.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class IntervalTest {
    private static final int MAX_ULPS = 4;

    @Test
    void shouldEncloseTheTightestResultsWithinAFewUlps() throws IOException {
        List<String> rows = Files.readAllLines(SharedData.path("data/intervals/jinterval-tightest.csv"));
        assertTrue(rows.size() > 2000);
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split(",", -1);
            Interval tightest = parse(cells, 5);
            Interval result = apply(cells[0], parse(cells, 1), parse(cells, 3));
            assertTrue(
                    result.contains(tightest) && near(result.lo(), tightest.lo()) && near(result.hi(), tightest.hi()),
                    () -> row + " gave " + result);
        }
    }

    @Test
    void shouldAddExactlyWhenTheSumIsADouble() {
        assertEquals(Interval.of(4, 7), Interval.of(1, 2).add(Interval.of(3, 5)));
        assertEquals(Interval.of(-4, -1), Interval.of(1, 2).sub(Interval.of(3, 5)));
    }

    @Test
    void shouldRoundASumOutward() {
        assertEquals(Interval.of(1, Math.nextUp(1.0)), Interval.point(1).add(1e-30));
        assertEquals(
                Interval.of(Double.MAX_VALUE, Double.POSITIVE_INFINITY),
                Interval.point(Double.MAX_VALUE).add(Double.MAX_VALUE));
    }

    @Test
    void shouldIgnoreArgumentsOutsideTheDomain() {
        assertEquals(Interval.EMPTY, Interval.of(-2, -1).sqrt());
        assertEquals(Interval.EMPTY, Interval.of(1, 2).div(Interval.ZERO));
        assertEquals(Interval.ENTIRE, Interval.of(1, 2).div(Interval.of(-1, 1)));
        assertEquals(Interval.ZERO, Interval.ENTIRE.mul(0));
        assertEquals(Interval.EMPTY, Interval.atan2(Interval.ZERO, Interval.ZERO));
    }

    @Test
    void shouldFindThePeaksInsideAnAngle() {
        assertEquals(1, Interval.of(1, 2).sin().hi());
        assertEquals(-1, Interval.of(3, 4).cos().lo());
        assertFalse(Interval.of(0.1, 6.2).cos().contains(1));
    }

    @Test
    void shouldSpanTheCircleAcrossTheCutOfAtan2() {
        assertEquals(Interval.PI.hull(Interval.PI.negate()), Interval.atan2(Interval.of(-1, 1), Interval.of(-2, -1)));
    }

    private static Interval apply(String operation, Interval a, Interval b) {
        return switch (operation) {
            case "add" -> a.add(b);
            case "sub" -> a.sub(b);
            case "mul" -> a.mul(b);
            case "div" -> a.div(b);
            case "sqr" -> a.sqr();
            case "sqrt" -> a.sqrt();
            case "sin" -> a.sin();
            case "cos" -> a.cos();
            case "atan2" -> Interval.atan2(a, b);
            default -> throw new AssertionError(operation);
        };
    }

    private static Interval parse(String[] cells, int at) {
        return cells[at].isEmpty()
                ? Interval.EMPTY
                : Interval.of(Double.parseDouble(cells[at]), Double.parseDouble(cells[at + 1]));
    }

    private static boolean near(double bound, double tightest) {
        return bound == tightest
                || (Double.isFinite(tightest) && Math.abs(bound - tightest) <= MAX_ULPS * Math.ulp(tightest));
    }
}
