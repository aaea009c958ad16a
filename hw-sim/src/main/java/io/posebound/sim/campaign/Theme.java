package io.posebound.sim.campaign;

import io.posebound.sim.scenario.Dice;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The kinds of drive in a campaign. A seed fixes the kind and all else: place, time, town, receiver and vehicle. */
enum Theme {
    OPEN_SKY,
    REFLECTIONS,
    DEEP_CANYON,
    TUNNEL,
    REVERSING,
    LONG_LEVER_ARM,
    WEEK_END,
    SENSORS_AT_BOUNDS,
    STEEP_AND_FAST,
    NO_MAP;

    static final int DURATION_S = 90;

    private static final int WEEK_S = 604_800;
    private static final List<String> CONSTELLATIONS = List.of(
            "[\"gps\"]",
            "[\"gps\", \"glonass\"]",
            "[\"gps\", \"galileo\"]",
            "[\"gps\", \"glonass\", \"galileo\", \"beidou\"]");

    /** Seeds in a row take the kinds in turn. */
    static Theme of(long seed) {
        return values()[Math.floorMod(seed, values().length)];
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** The scenario of a seed, as TOML. */
    static String scenario(long seed) {
        Random random = new Dice(seed).stream("campaign");
        Map<String, Object> keys = usual(random);
        keys.put("seed", seed);
        of(seed).vary(keys, random);
        return keys.entrySet().stream()
                .map(entry -> entry.getKey() + " = " + entry.getValue() + "\n")
                .collect(Collectors.joining("", "# From a campaign: " + of(seed).label() + "\n", ""));
    }

    private static Map<String, Object> usual(Random random) {
        Map<String, Object> keys = new TreeMap<>();
        keys.put("duration_s", DURATION_S);
        keys.put("gps_week", random.nextInt(2000, 2450));
        keys.put("tow", random.nextInt(WEEK_S));
        keys.put("grid.lat", between(random, -55, 65));
        keys.put("grid.lon", between(random, -180, 180));
        keys.put("grid.height_m", between(random, 0, 1200));
        keys.put("grid.block_m", between(random, 70, 180));
        keys.put("grid.street_width_m", between(random, 6, 12));
        keys.put("grid.slope", between(random, 0, 0.06));
        keys.put("driving.speed_kmh", between(random, 25, 55));
        keys.put("walls.height_m", between(random, 6, 16));
        keys.put("walls.distance_m", between(random, 8, 14));
        keys.put("walls.reflection_share", between(random, 0.2, 0.6));
        keys.put("receiver.constellations", pick(random, CONSTELLATIONS));
        keys.put("receiver.rate_hz", pick(random, List.of(1, 2, 5, 10)));
        keys.put("receiver.doppler", random.nextInt(3) > 0);
        keys.put("receiver.noise_m", between(random, 0.3, 1));
        keys.put("receiver.bias_m", between(random, 0.5, 2));
        keys.put("receiver.clock_drift_ppm", between(random, -3, 3));
        keys.put("sensors.rate_hz", pick(random, List.of(25, 50, 100)));
        keys.put("sensors.speed_scale_error", pick(random, List.of(0.01, 0.02)));
        keys.put("sensors.gyro_bias_deg_s", pick(random, List.of(0.1, 0.3, 0.8)));
        keys.put("sensors.gyro_step_deg_s", pick(random, List.of(0.01, 0.05, 0.244)));
        keys.put("sensors.reverse", pick(random, List.of("\"gear\"", "\"signed\"")));
        return keys;
    }

    private void vary(Map<String, Object> keys, Random random) {
        switch (this) {
            case OPEN_SKY -> keys.put("walls.height_m", 0);
            case REFLECTIONS -> {
                keys.put("walls.height_m", between(random, 15, 30));
                keys.put("walls.reflection_share", between(random, 0.6, 0.9));
            }
            case DEEP_CANYON -> keys.put("walls.height_m", between(random, 30, 60));
            case TUNNEL -> keys.put("event", event("tunnel", random, "for_s = " + between(random, 15, 35)));
            case REVERSING -> {
                keys.put("sensors.reverse", pick(random, List.of("\"gear\"", "\"signed\"", "\"none\"")));
                keys.put("event", event("reverse", random, "distance_m = " + between(random, 8, 30)));
            }
            case LONG_LEVER_ARM ->
                keys.put(
                        "sensors.antenna_m",
                        List.of(between(random, 3, 7), between(random, -1.2, 1.2), between(random, 2.5, 4)));
            case WEEK_END -> {
                keys.put("gps_week", pick(random, List.of(2047, 2310))); // 2047 ends with a rollover of ten bits
                keys.put("tow", WEEK_S - random.nextInt(10, 70));
            }
            case SENSORS_AT_BOUNDS -> {
                keys.put("sensors.at_bounds", true);
                // The bounds that the daemon assumes by default; the side slip reaches about 1 degree.
                keys.put("sensors.gyro_scale_error", 0.01);
                keys.put("sensors.speed_noise_mps", 0.05);
                keys.put("sensors.speed_threshold_mps", 0.3);
                keys.put("driving.side_slip_deg_per_mps2", 0.4);
            }
            case STEEP_AND_FAST -> {
                keys.put("grid.slope", between(random, 0.08, 0.12));
                keys.put("grid.block_m", between(random, 250, 400));
                keys.put("driving.speed_kmh", between(random, 60, 90));
            }
            case NO_MAP -> keys.put("map.given", false);
        }
    }

    private static String event(String kind, Random random, String more) {
        return "[{ kind = \"" + kind + "\", at_s = " + between(random, 15, 45) + ", " + more + " }]";
    }

    private static double between(Random random, double least, double most) {
        return Math.round(random.nextDouble(least, most) * 100) / 100.0;
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
