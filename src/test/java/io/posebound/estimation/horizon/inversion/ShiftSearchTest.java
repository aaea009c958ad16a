package io.posebound.estimation.horizon.inversion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.estimation.horizon.algebra.Planar;
import io.posebound.estimation.horizon.algebra.Spread;
import io.posebound.estimation.horizon.errors.Mixture;
import io.posebound.estimation.horizon.errors.Tails;
import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import io.posebound.interval.Budget;
import io.posebound.interval.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ShiftSearchTest {
    private static final double THRESHOLD = 8;
    private static final double STEP_M = 0.35;

    /** The columns stand for all points within half a spacing, which the slack pays for. */
    @Property(seed = "1", tries = 25)
    void shouldRemoveNoShiftThatPassesEvenWhenStopped(@ForAll long seed) {
        Random random = new Random(seed);
        ShiftCost cost = ShiftCost.of(sky(random), STEP_M, new Inversion.Rise(0, random.nextBoolean() ? 4 : 400));
        Spread rest = Spread.of(1, 0.3, 0.8);
        ShiftSet set = new ShiftSearch(cost, THRESHOLD, 1 / rest.minor())
                .run(Budget.ofEffort(random.nextBoolean() ? 1 : 0.01));
        List<Box> boxes = Region.of(Planar.ZERO, set.columns(), rest, THRESHOLD).boxes(Interval.ZERO, Interval.ZERO);
        double least = costOf(cost, set.best());

        int passed = 0;
        Vec3 shift = set.best();
        for (int i = 0; i < 300; i++) {
            Vec3 next = shift.plus(
                    new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(1.5));
            double excess = costOf(cost, next) - least;
            if (excess <= THRESHOLD
                    && Math.max(Math.abs(next.x()), Math.abs(next.y())) < 50
                    && Math.abs(next.z()) < 80) {
                shift = next;
                passed++;
                Planar way = Planar.turn(random.nextDouble(7));
                Planar edge = Planar.of(shift)
                        .plus(way.times(Math.sqrt(2 * (THRESHOLD - Math.max(0, excess)) / way.dot(rest.solve(way)))));
                assertTrue(
                        boxes.stream().anyMatch(box -> box.contains(edge.x(), edge.y(), 0, 0)),
                        shift + " at " + excess);
                assertTrue(set.upLoM() <= shift.z() && shift.z() <= set.upHiM(), shift.toString());
            }
        }
        assertTrue(passed > 30, passed + " passed");
    }

    @Test
    void shouldTabulateTheIntegralOverTheBias() {
        Mixture law = new Mixture(0.7, 1.2, new Tails(20, 3, 150));
        List<CostTable.Term> terms = List.of(
                new CostTable.Term(0.4, law, 1), new CostTable.Term(12, law, 0.5), new CostTable.Term(-1, law, 0.8));
        CostTable table = CostTable.of(terms, 1.3, 0.1, STEP_M, tails -> new TailTable(tails, STEP_M));

        for (double z : new double[] {-30, -12, -3, 2, 6, 25}) {
            assertEquals(
                    integral(terms, z) - integral(terms, 0),
                    table.at(CostTable.MIDDLE + z / STEP_M) - table.at(CostTable.MIDDLE),
                    0.15,
                    "at " + z);
        }
    }

    private static double integral(List<CostTable.Term> terms, double z) {
        double sum = 0;
        for (double b = -200.01; b < 300; b += 0.02) {
            double wall = b > 0 ? 0.1 / 30 * Math.exp(-b / 30) : 0;
            double prior = 0.89 * Math.exp(-b * b / (2 * 1.69)) / Math.sqrt(2 * Math.PI * 1.69)
                    + 0.01 / 30 * Math.exp(-Math.abs(b) / 15)
                    + wall;
            double bias = b;
            sum += prior
                    * Math.exp(-terms.stream()
                            .mapToDouble(term -> term.weight() * term.law().cost(term.errorM() + z - bias))
                            .sum());
        }
        return -Math.log(sum);
    }

    /** With the best clocks, found on a grid much finer than the search's. */
    private static double costOf(ShiftCost cost, Vec3 shift) {
        double total = cost.ofRise(shift.z(), 0);
        for (ShiftCost.Clock clock : cost.clocks()) {
            double least = Double.POSITIVE_INFINITY;
            for (double steps = -120; steps <= 120; steps += 0.3) {
                double sum = 0;
                for (ShiftCost.Line line : clock.lines()) {
                    sum += line.table().at(CostTable.MIDDLE + line.sight().dot(shift) / STEP_M - steps);
                }
                least = Math.min(least, sum);
            }
            total += least;
        }
        return total;
    }

    private static List<Series> sky(Random random) {
        List<Series> satellites = new ArrayList<>();
        for (int s = random.nextInt(9, 15); s > 0; s--) {
            double elevationRad = random.nextDouble(0.2, 1.4);
            Planar level = Planar.turn(2.4 * s).times(Math.cos(elevationRad));
            Mixture law = new Mixture(random.nextDouble(0.3, 0.9), random.nextDouble(1, 2), new Tails(20, 3, 150));
            double biasM = random.nextGaussian() + (random.nextInt(6) == 0 ? random.nextDouble(30) : 0);
            List<CostTable.Term> terms = random.doubles(6)
                    .mapToObj(
                            u -> new CostTable.Term(biasM + random.nextGaussian() + (u < 0.25 ? 100 * u : 0), law, 0.7))
                    .toList();
            satellites.add(
                    new Series(s % 3 / 2, new Vec3(level.x(), level.y(), Math.sin(elevationRad)), 1.2, 0.05, terms, 1));
        }
        return satellites;
    }
}
