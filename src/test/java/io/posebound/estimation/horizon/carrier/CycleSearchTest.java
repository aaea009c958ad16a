package io.posebound.estimation.horizon.carrier;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Vec3;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.Satellite;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class CycleSearchTest {
    private static final double[][] PRIOR_M2 = {{2, 0, 0}, {0, 2, 0}, {0, 0, 9}};

    @Property(seed = "1", tries = 60)
    void shouldKeepTheTruePlaceOrSayNothing(
            @ForAll long seed,
            @ForAll @IntRange(min = 5, max = 14) int satellites,
            @ForAll @IntRange(max = 3) int faults) {
        Random random = new Random(seed);
        Vec3 truthM = new Vec3(random.nextGaussian(), random.nextGaussian(), 2 * random.nextGaussian());

        List<CycleSearch.Candidate> candidates =
                CycleSearch.of(phases(truthM, satellites, faults, random), PRIOR_M2, 10, 10);

        assertTrue(
                candidates.isEmpty()
                        || candidates.stream()
                                .anyMatch(one -> one.offsetM().minus(truthM).norm() < 0.12),
                candidates.toString());
        assertTrue(satellites < 13 || faults > 1 || !candidates.isEmpty());
    }

    private static List<PhaseDifference> phases(Vec3 truthM, int satellites, int faults, Random random) {
        List<PhaseDifference> phases = new ArrayList<>();
        for (int s = 0; s < satellites; s++) {
            double elevationRad = random.nextDouble(0.3, 1.4);
            Vec3 sight = new Vec3(
                    Math.cos(elevationRad) * Math.sin(2.4 * s),
                    Math.cos(elevationRad) * Math.cos(2.4 * s),
                    Math.sin(elevationRad));
            double faultM = s < faults ? random.nextDouble(20) : 0;
            for (double wavelengthM : new double[] {0.1903, 0.2442}) {
                double leftM = 55.5
                        - sight.dot(truthM)
                        + wavelengthM * random.nextInt(1000)
                        + 0.005 * random.nextGaussian()
                        + faultM;
                phases.add(new PhaseDifference(
                        new Satellite(Constellation.GPS, s + 1),
                        "" + wavelengthM,
                        wavelengthM,
                        sight,
                        leftM,
                        0.005,
                        0.001,
                        0.002,
                        0.01));
            }
        }
        return phases;
    }
}
