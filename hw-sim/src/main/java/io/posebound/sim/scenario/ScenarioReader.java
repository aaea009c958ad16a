package io.posebound.sim.scenario;

import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import io.posebound.sim.scenario.Event.Kind;
import io.posebound.sim.scenario.Scenario.Gnss;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The keys of a scenario, with their defaults and limits. */
public final class ScenarioReader {
    private static final double MAX_DURATION_S = 7 * 86_400;

    private static final Set<Kind> ON_THE_GRID =
            EnumSet.of(Kind.MISSING_STREET, Kind.WRONG_HEIGHT, Kind.PARKED_OFF_MAP, Kind.PARALLEL_ROAD);
    private static final Set<Kind> OF_THE_BASE = EnumSet.range(Kind.CORRECTIONS_STOP, Kind.WRONG_BASE_POSITION);

    private static final Set<Kind> OF_THE_CASTER = EnumSet.range(Kind.CASTER_UNPLUGGED, Kind.CASTER_BURST);

    private ScenarioReader() {}

    /**
     * Reads a scenario.
     *
     * @param file named in messages; relative paths start at its folder
     */
    public static Scenario parse(Path file, String text) {
        Table root = Table.parse(file, text);
        Scenario.MapSettings map = map(file, root.table("map"));
        double durationS = root.number("duration_s", 90, 1, MAX_DURATION_S);
        Events events = new Events(root.tables("event").stream()
                .map(table -> event(table, durationS, map))
                .sorted(Comparator.comparingDouble(Event::atS))
                .toList());
        Scenario.Caster caster = caster(root.table("caster"), events);
        boolean wantsBase = root.has("base")
                || caster.protocol() != Scenario.Protocol.NONE
                || OF_THE_BASE.stream().anyMatch(events::has);
        Scenario scenario = new Scenario(
                text,
                new Dice(root.get("seed", Long.class, 1L, "a whole number")),
                GpsTime.of(
                        root.integer("gps_week", 2310, 1400, 4000),
                        root.integer("tow", 300_000, 0, GpsTime.SECONDS_PER_WEEK - 1)),
                durationS,
                grid(root.table("grid")),
                map,
                driving(root.table("driving")),
                walls(root.table("walls")),
                receiver(root.table("receiver")),
                base(root.table("base"), wantsBase),
                sensors(root.table("sensors"), events),
                bus(root.table("bus")),
                new Scenario.Devices(adapter(root.table("adapter")), console(root.table("console")), caster),
                events);
        root.refuseUnknownKeys();
        return scenario;
    }

    private static Scenario.Grid grid(Table table) {
        return new Scenario.Grid(
                new Geodetic(
                        table.number("lat", 47.2, -85, 85),
                        table.number("lon", 9.5, -180, 180),
                        table.number("height_m", 450, -400, 5000)),
                table.integer("blocks", 6, 1, 300),
                table.number("block_m", 110, 60, 2000),
                table.number("street_width_m", 8, 6, 30),
                table.number("slope", 0.04, 0, 0.2));
    }

    private static Scenario.MapSettings map(Path scenario, Table table) {
        String name = table.get("file", String.class, "", "a quoted file name");
        return new Scenario.MapSettings(
                table.flag("given", true),
                name.isEmpty() ? null : scenario.resolveSibling(name),
                table.number("horizontal_error_m", 0.2, 0, 5),
                table.number("vertical_error_m", 0.3, 0.05, 50),
                name.isEmpty() ? "" : table.passOnRest());
    }

    private static Scenario.Driving driving(Table table) {
        return new Scenario.Driving(
                table.number("speed_kmh", 40, 3, 150) / 3.6,
                table.number("stop_every_s", 60, 0, MAX_DURATION_S),
                table.number("reverse_share", 0.2, 0, 1),
                Math.toRadians(table.number("side_slip_deg_per_mps2", 0.2, 0, 2)));
    }

    private static Scenario.Walls walls(Table table) {
        return new Scenario.Walls(
                table.number("height_m", 12, 0, 300),
                table.number("distance_m", 10, 3, 100),
                table.number("reflection_share", 0.5, 0, 1),
                table.number("facade_share", 0.25, 0, 1));
    }

    private static Scenario.Receiver receiver(Table table) {
        String expected = "a list such as [\"gps\", \"galileo\"]";
        Set<Gnss> constellations = EnumSet.noneOf(Gnss.class);
        for (String name : table.list("constellations", String.class, List.of("gps", "galileo"), expected)) {
            constellations.add(table.constant("constellations", Gnss.class, name));
        }
        if (constellations.isEmpty()) {
            throw table.wrong("constellations", expected);
        }
        int rateHz = table.integer("rate_hz", 5, 1, 20);
        if (1000 % rateHz != 0) {
            throw table.wrong("rate_hz", "1, 2, 4, 5, 8, 10 or 20");
        }
        boolean byModel = table.oneOf("errors", "physical", "model").equals("model");
        double own = byModel ? 0 : 1;
        return new Scenario.Receiver(
                constellations,
                rateHz,
                table.integer("max_satellites", 40, 1, 100),
                table.flag("doppler", true),
                table.number("noise_m", own * 0.5, 0, 50),
                table.number("bias_m", own * 1.5, 0, 50),
                table.number("constellation_offset_m", 10, 0, 1000),
                table.number("ionosphere_error", own * 0.2, 0, 1),
                table.number("clock_drift_ppm", 0.5, -50, 50),
                table.oneOf("error_model", "urban", "gaussian"),
                byModel,
                new Scenario.Tracking(
                        table.number("top_cn0_db_hz", 50, 30, 56),
                        table.flag("second_frequency", !byModel),
                        table.number("glonass_bias_m", own * 6, 0, 50),
                        table.flag("carrier_phase", !byModel),
                        table.number("phase_depth_db", 18, 0, 40),
                        table.number("slips_per_min", 0.02, 0, 60),
                        table.number("unflagged_share", 0.1, 0, 1)));
    }

    private static Scenario.Base base(Table table, boolean wanted) {
        return new Scenario.Base(
                table.flag("given", wanted),
                table.number("distance_m", 3000, 0, 100_000),
                table.number("bearing_deg", 60, -360, 360),
                table.choice("messages", Scenario.Messages.MSM7),
                table.number("antenna_height_m", 0, 0, 6.5),
                table.integer("interval_s", 1, 1, 60),
                table.number("latency_s", 0.3, 0.05, 60),
                table.number("ionosphere_mm_per_km", 2, 0, 100),
                table.number("glonass_phase_cm", 0, -5, 5));
    }

    private static Scenario.Bus bus(Table table) {
        return new Scenario.Bus(
                table.oneOf("layout", "plain", "shuffled").equals("shuffled"),
                table.choice("byte_order", Scenario.Endian.MIXED),
                table.oneOf("speed_unit", "km/h", "m/s", "mph", "rad/s", "rpm"),
                table.oneOf("yaw_unit", "deg/s", "rad/s"),
                table.choice("yaw", Scenario.Yaw.SIGNED),
                table.oneOf("yaw_positive", "left", "right").equals("right"),
                table.number("wheel_radius_m", 0.33, 0.15, 1),
                table.number("track_m", 1.56, 0.8, 3),
                table.number("wheel_mismatch", 0, -0.02, 0.02),
                table.number("delay_s", 0, 0, 0.5));
    }

    private static Scenario.Sensors sensors(Table table, Events events) {
        String expected = "three numbers within 20 m: forward, left, up";
        List<Number> arm = table.list("antenna_m", Number.class, List.of(1.1, 0.0, 1.6), expected);
        if (arm.size() != 3 || !arm.stream().allMatch(metres -> Math.abs(metres.doubleValue()) <= 20)) {
            throw table.wrong("antenna_m", expected);
        }
        return new Scenario.Sensors(
                new Vec3(
                        arm.get(0).doubleValue(),
                        arm.get(1).doubleValue(),
                        arm.get(2).doubleValue()),
                table.integer("rate_hz", 50, 5, 200),
                table.number("speed_scale_error", 0.01, 0, 0.2),
                table.number("gyro_bias_deg_s", 0.1, 0, 5),
                table.flag("at_bounds", false),
                table.number("gyro_scale_error", 0.003, 0, 0.2),
                table.number("speed_noise_mps", 0.02, 0, 1),
                table.number("gyro_noise_deg_s", 0.1, 0, 5),
                table.number("speed_step_kmh", 0.01, 0.01, 2),
                table.number("gyro_step_deg_s", 0.01, 0.005, 2),
                table.number("speed_threshold_mps", events.has(Kind.CREEP) ? 0.3 : 0.15, 0, 2),
                table.choice("reverse", Scenario.Reverse.GEAR),
                table.integer("bus_frames_per_s", 0, 0, 8000));
    }

    private static Scenario.Adapter adapter(Table table) {
        return new Scenario.Adapter(
                table.choice("dialect", Scenario.Dialect.LAWICEL), table.flag("time_stamps", false));
    }

    private static Scenario.Console console(Table table) {
        String connection =
                table.oneOf("connection", "USB1", "USB2", "COM1", "COM2", "COM3", "COM4", Scenario.Console.ETHERNET);
        return new Scenario.Console(
                connection,
                table.flag("preset", !connection.equals(Scenario.Console.ETHERNET)),
                table.flag("deaf", false),
                table.flag("needs_login", false),
                table.list("lacks", String.class, List.of(), "a list such as [\"RFStatus\"]"));
    }

    private static Scenario.Caster caster(Table table, Events events) {
        boolean wanted = OF_THE_CASTER.stream().anyMatch(events::has);
        return new Scenario.Caster(
                table.choice("protocol", wanted ? Scenario.Protocol.NTRIP2 : Scenario.Protocol.NONE),
                table.flag("needs_gga", false));
    }

    private static Event event(Table table, double durationS, Scenario.MapSettings map) {
        Kind kind = table.constant("kind", Kind.class, table.get("kind", String.class, "", "a quoted name"));
        if (map.file() != null && ON_THE_GRID.contains(kind)) {
            throw table.problem("kind", "this event needs the grid's map", "Remove it, or remove [map] file");
        }
        double atS = table.number("at_s", 0, 0, durationS);
        double forS = table.number("for_s", kind.defaultForS, 0, MAX_DURATION_S);
        List<Double> values = kind.parameters.stream()
                .map(key -> key.whole()
                        ? table.integer(key.key(), (int) key.fallback(), (int) key.min(), (int) key.max())
                        : table.number(key.key(), key.fallback(), key.min(), key.max()))
                .toList();
        return new Event(kind, atS, forS, values);
    }
}
