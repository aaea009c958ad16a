package io.posebound.sim.campaign;

import io.posebound.sim.scenario.Dice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A scenario in the making: its keys and events as TOML, and the chance that draws them. */
final class Draft {
    private static final int WEEK_S = 604_800;
    private static final List<String> CONSTELLATIONS = List.of(
            "[\"gps\"]",
            "[\"gps\", \"glonass\"]",
            "[\"gps\", \"galileo\"]",
            "[\"gps\", \"glonass\", \"galileo\", \"beidou\", \"qzss\"]");

    private final Map<String, Object> keys = new TreeMap<>();
    private final List<String> events = new ArrayList<>();
    private final Random random;
    private final double durationS;

    /** An ordinary drive: any place, time, town, receiver and vehicle. */
    Draft(long seed, double durationS) {
        this.durationS = durationS;
        random = new Dice(seed).stream("campaign");
        put("seed", seed).put("duration_s", durationS);
        put("gps_week", random.nextInt(2000, 2450)).put("tow", random.nextInt(WEEK_S));
        draw("grid.lat", -55, 65).draw("grid.lon", -180, 180).draw("grid.height_m", 0, 1200);
        draw("grid.block_m", 70, 180).draw("grid.street_width_m", 6, 12).draw("grid.slope", 0, 0.06);
        draw("driving.speed_kmh", 25, 55);
        draw("walls.height_m", 6, 16).draw("walls.distance_m", 8, 14).draw("walls.reflection_share", 0.2, 0.6);
        put("receiver.constellations", pick(CONSTELLATIONS)).put("receiver.rate_hz", pick(List.of(1, 2, 5, 10)));
        put("receiver.doppler", !oneIn(3)).draw("receiver.noise_m", 0.3, 1).draw("receiver.bias_m", 0.5, 2);
        draw("receiver.clock_drift_ppm", -3, 3).put("sensors.rate_hz", pick(List.of(25, 50, 100)));
        put("sensors.speed_scale_error", pick(List.of(0.01, 0.02)));
        put("sensors.gyro_bias_deg_s", pick(List.of(0.1, 0.3, 0.8)));
        put("sensors.gyro_step_deg_s", pick(List.of(0.01, 0.05, 0.244)));
        choose("sensors.reverse", "gear", "signed");
        draw("receiver.top_cn0_db_hz", 39, 52).put("receiver.second_frequency", oneIn(2));
        draw("receiver.phase_depth_db", 8, 20).draw("walls.facade_share", 0, 0.4);
    }

    Draft put(String key, Object value) {
        keys.put(key, value);
        return this;
    }

    /** Leaves keys at their defaults. */
    Draft forget(String... names) {
        Stream.of(names).forEach(keys::remove);
        return this;
    }

    Draft draw(String key, double least, double most) {
        return put(key, between(least, most));
    }

    Draft choose(String key, String... names) {
        return put(key, "\"" + pick(List.of(names)) + "\"");
    }

    /** Adds an event, whose further keys are each given as {@code key = value}. */
    Draft event(String kind, double atS, String... more) {
        events.add(Stream.concat(Stream.of("kind = \"" + kind + "\"", "at_s = " + atS), Stream.of(more))
                .collect(Collectors.joining(", ", "{ ", " }")));
        return this;
    }

    double between(double least, double most) {
        return Math.round(random.nextDouble(least, most) * 100) / 100.0;
    }

    /** A time between two shares of the drive. */
    double time(double least, double most) {
        return between(least * durationS, most * durationS);
    }

    /** A size that is negative in one drive of so many. */
    double signed(double least, double most, int negativeOneIn) {
        return (oneIn(negativeOneIn) ? -1 : 1) * between(least, most);
    }

    boolean oneIn(int count) {
        return random.nextInt(count) == 0;
    }

    int whole(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** The scenario, with some keys set otherwise. */
    String toml(Map<String, String> overrides) {
        Map<String, Object> all = new TreeMap<>(keys);
        if (!events.isEmpty()) {
            all.put("event", events.stream().collect(Collectors.joining(",\n  ", "[\n  ", "\n]")));
        }
        all.putAll(overrides);
        return all.entrySet().stream()
                .map(entry -> entry.getKey() + " = " + entry.getValue() + "\n")
                .collect(Collectors.joining());
    }
}
