package io.posebound.estimation.horizon.carrier;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LatticeTest {
    private static final int SIZE = 3;
    private static final int REACH = 14;

    @Property(seed = "1", tries = 40)
    void shouldListEverySetAboveTheDensityWithItsFurtherValues(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] perM = new double[SIZE][];
        Arrays.setAll(perM, i -> random.doubles(3, -1, 1).toArray());
        double[] cycles = random.doubles(SIZE, -0.5, 0.5).toArray();
        double[][] covariance = new double[SIZE + 3][SIZE + 3];
        for (int i = 0; i < SIZE; i++) {
            covariance[SIZE + i][SIZE + i] = 1;
            for (int j = 0; j < SIZE; j++) {
                covariance[SIZE + j][i] = perM[i][j];
                covariance[i][j] = vector(perM[i]).dot(vector(perM[j])) + (i == j ? 0.01 : 0);
            }
        }
        List<Vec3> listed = new ArrayList<>();
        assertTrue(new Lattice(cycles, covariance).list(-7, (logDensity, further) -> {
            listed.add(further);
            return -7;
        }));

        List<Vec3> expected = byBruteForce(cycles, covariance);
        assertEquals(expected.size(), listed.size());
        assertFalse(expected.isEmpty());
        expected.forEach(one ->
                assertTrue(listed.stream().anyMatch(other -> other.minus(one).norm() < 1e-6)));
    }

    private static List<Vec3> byBruteForce(double[] cycles, double[][] q) {
        Vec3[] inverse = {cross(q[1], q[2]), cross(q[2], q[0]), cross(q[0], q[1])};
        double determinant = vector(q[0]).dot(inverse[0]);
        List<Vec3> found = new ArrayList<>();
        for (int a = -REACH; a <= REACH; a++) {
            for (int b = -REACH; b <= REACH; b++) {
                for (int c = -REACH; c <= REACH; c++) {
                    Vec3 y = vector(cycles).plus(new Vec3(a, b, c));
                    Vec3 solved =
                            new Vec3(inverse[0].dot(y), inverse[1].dot(y), inverse[2].dot(y)).times(1 / determinant);
                    if (-(y.dot(solved) + Math.log(Math.pow(2 * Math.PI, SIZE) * determinant)) / 2 >= -7) {
                        found.add(new Vec3(
                                vector(q[3]).dot(solved),
                                vector(q[4]).dot(solved),
                                vector(q[5]).dot(solved)));
                    }
                }
            }
        }
        return found;
    }

    private static Vec3 vector(double[] v) {
        return new Vec3(v[0], v[1], v[2]);
    }

    private static Vec3 cross(double[] a, double[] b) {
        return new Vec3(a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]);
    }
}
