package io.posebound.map;

import io.posebound.interval.Box;
import java.util.Random;

/** Awkward maps, points on them and boxes round those, with extreme values far more often than by chance. */
final class RandomMaps {
    private RandomMaps() {}

    /** Has long, thin, upright, axis-parallel and degenerate facets. */
    static RoadMap next(Random random) {
        TestMaps map = new TestMaps(oneOf(random, 0, 0.05, 2), oneOf(random, 0, 0.25, Double.POSITIVE_INFINITY));
        double spreadM = oneOf(random, 5, 100, 20_000);
        for (int facet = random.nextInt(1, 30); facet > 0; facet--) {
            double[] corners = new double[9];
            for (int i = 0; i < corners.length; i++) {
                double stepM = oneOf(random, 0, 1e-9, 3, 3, 20, 600) * random.nextDouble(-1, 1);
                corners[i] = i < 3 ? spreadM * random.nextDouble(-1, 1) : corners[i - 3] + stepM;
            }
            map.triangle(corners);
        }
        return map.build();
    }

    /** A point of a facet, often on an edge or corner, moved by up to the vertex error. */
    static double[] solution(RoadMap map, Random random) {
        int facet = random.nextInt(map.facetCount());
        double a = oneOf(random, 0, 1, random.nextDouble());
        double b = (1 - a) * oneOf(random, 0, 1, random.nextDouble());
        double c = 1 - a - b;
        double sidewaysM = map.statedHorizontalErrorM();
        return new double[] {
            a * map.east(facet, 0) + b * map.east(facet, 1) + c * map.east(facet, 2) + error(random, sidewaysM),
            a * map.north(facet, 0) + b * map.north(facet, 1) + c * map.north(facet, 2) + error(random, sidewaysM),
            a * map.up(facet, 0)
                    + b * map.up(facet, 1)
                    + c * map.up(facet, 2)
                    + error(random, Math.min(500, map.statedVerticalErrorM(facet)))
        };
    }

    static Box around(double[] point, Random random) {
        Box box = new Box(3);
        for (int axis = 0; axis < 3; axis++) {
            box.set(axis, point[axis] - margin(random), point[axis] + margin(random));
        }
        return box;
    }

    private static double margin(Random random) {
        return oneOf(random, 0, 0, 0.1, 5, 5, 300, Double.POSITIVE_INFINITY) * random.nextDouble(0.1, 1);
    }

    private static double error(Random random, double boundM) {
        return boundM * oneOf(random, -1, 1, random.nextDouble(-1, 1));
    }

    private static double oneOf(Random random, double... values) {
        return values[random.nextInt(values.length)];
    }
}
