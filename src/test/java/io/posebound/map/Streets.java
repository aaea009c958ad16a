package io.posebound.map;

import java.util.Random;

/** Straight streets in any direction, for exact examples and for maps with gaps and junctions. */
final class Streets {
    private Streets() {}

    /** Adds a level street of 400 m through the origin's surroundings, between two offsets to the left of its axis. */
    static TestMaps add(TestMaps map, double directionRad, double fromM, double toM, double upM) {
        double cos = Math.cos(directionRad);
        double sin = Math.sin(directionRad);
        for (int alongM = -200; alongM < 200; alongM += 20) {
            double e = alongM * cos - fromM * sin;
            double n = alongM * sin + fromM * cos;
            double leftE = e - (toM - fromM) * sin;
            double leftN = n + (toM - fromM) * cos;
            map.triangle(e, n, upM, e + 20 * cos, n + 20 * sin, upM, leftE, leftN, upM);
            map.triangle(e + 20 * cos, n + 20 * sin, upM, leftE + 20 * cos, leftN + 20 * sin, upM, leftE, leftN, upM);
        }
        return map;
    }

    /** Either awkward facets, or streets that run side by side and cross. */
    static RoadMap anyMap(Random random) {
        if (random.nextBoolean()) {
            return RandomMaps.next(random);
        }
        TestMaps map = new TestMaps(random.nextInt(3) * 0.4, 0.25);
        double directionRad = random.nextDouble(Math.PI);
        double fromM = -20;
        for (int left = random.nextInt(2, 5); left > 0; left--) {
            double toM = fromM + random.nextDouble(1, 8);
            add(map, random.nextInt(4) == 0 ? random.nextDouble(Math.PI) : directionRad, fromM, toM, left);
            fromM = toM + random.nextDouble(8);
        }
        return map.build();
    }
}
