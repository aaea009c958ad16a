package io.posebound.sim.campaign;

import io.posebound.input.InputException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The kinds of drive in a campaign. With its kind, a seed fixes all of a drive, the sizes and times of events too. */
public enum Theme {
    OPEN_SKY(Group.USUAL),
    REFLECTIONS(Group.USUAL),
    DEEP_CANYON(Group.USUAL),
    TUNNEL(Group.USUAL),
    REVERSING(Group.USUAL),
    LONG_LEVER_ARM(Group.USUAL),
    WEEK_END(Group.USUAL),
    SENSORS_AT_BOUNDS(Group.USUAL),
    STEEP_AND_FAST(Group.USUAL),
    NO_MAP(Group.USUAL),

    PARKED_OFF_MAP(Group.SITUATIONS),
    PARALLEL_ROAD(Group.SITUATIONS),
    CREEP(Group.SITUATIONS),
    FERRY(Group.SITUATIONS),
    SHORT_RANGE(Group.SITUATIONS),
    GYRO_HELD_AT_REST(Group.SITUATIONS),
    ROLL_BACK(Group.SITUATIONS),
    SLOW_SPOOFER(Group.SITUATIONS),

    GEAR_INVALID(Group.SIGNALS),
    ERROR_CODES(Group.SIGNALS),
    STAMPS_LATE(Group.SIGNALS),
    JAMMING(Group.SIGNALS),

    SLIPS(Group.CORRECTIONS),
    OPEN_SKY_BASE(Group.CORRECTIONS),
    CORRECTIONS_OUTAGE(Group.CORRECTIONS),
    BASE_CHANGE(Group.CORRECTIONS),
    WRONG_BASE_POSITION(Group.CORRECTIONS),

    OWN_MODEL(Group.MODEL),
    OWN_MODEL_NO_MAP(Group.MODEL),
    LANES(Group.ALONE);

    private static final int WEEK_S = 604_800;

    private final Group group;

    /** Kinds that one name stands for; those that are {@code ALONE} run only under their own. */
    private enum Group {
        USUAL,
        SITUATIONS,
        SIGNALS,
        CORRECTIONS,
        MODEL,
        ALONE
    }

    Theme(Group group) {
        this.group = group;
    }

    /** The kinds that the name of a kind, of a group, or "all" stands for. */
    public static List<Theme> named(String name) {
        String wanted = name.strip().replaceAll("[- ]", "_").toUpperCase(Locale.ROOT);
        List<Theme> themes = Stream.of(values())
                .filter(theme -> theme.name().equals(wanted)
                        || (theme.group != Group.ALONE
                                && List.of("ALL", theme.group.name()).contains(wanted)))
                .toList();
        if (themes.isEmpty()) {
            throw new InputException(
                    "--kind cannot be \"" + name + "\"",
                    "Choose from all, usual, situations, signals, corrections, model, "
                            + Stream.of(values())
                                    .map(theme -> theme.name().toLowerCase(Locale.ROOT))
                                    .collect(Collectors.joining(", ")));
        }
        return themes;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    double usualDurationS() {
        return this == FERRY || this == CORRECTIONS_OUTAGE
                ? 200
                : group == Group.SITUATIONS ? 150 : group == Group.MODEL ? 60 : 90;
    }

    Draft draft(long seed, double durationS) {
        Draft draft = new Draft(seed, durationS);
        switch (group) {
            case USUAL -> usual(draft);
            case SITUATIONS -> situation(draft.put("receiver.doppler", true));
            case SIGNALS -> signals(draft);
            case MODEL ->
                draft.choose("receiver.errors", "model")
                        .put("map.given", this == OWN_MODEL)
                        .put("receiver.rate_hz", 1)
                        .forget("receiver.noise_m", "receiver.bias_m", "receiver.second_frequency");
            case CORRECTIONS, ALONE -> corrections(withBase(draft));
        }
        return draft;
    }

    private void usual(Draft draft) {
        switch (this) {
            case OPEN_SKY -> draft.put("walls.height_m", 0);
            case REFLECTIONS -> draft.draw("walls.height_m", 15, 30).draw("walls.reflection_share", 0.6, 0.9);
            case DEEP_CANYON -> draft.draw("walls.height_m", 30, 60);
            case TUNNEL -> draft.event("tunnel", draft.time(0.17, 0.5), "for_s = " + draft.time(0.17, 0.39));
            case REVERSING ->
                draft.choose("sensors.reverse", "gear", "signed", "none")
                        .event("reverse", draft.time(0.17, 0.5), "distance_m = " + draft.between(8, 30));
            case LONG_LEVER_ARM ->
                draft.put(
                        "sensors.antenna_m",
                        List.of(draft.between(3, 7), draft.between(-1.2, 1.2), draft.between(2.5, 4)));
            // Week 2047 ends with a rollover of ten bits.
            case WEEK_END ->
                draft.put("gps_week", draft.pick(List.of(2047, 2310)))
                        .put("tow", WEEK_S - 1 - (int) draft.time(0.1, 0.75));
            // The bounds that the daemon assumes by default; the side slip reaches about 1 degree.
            case SENSORS_AT_BOUNDS ->
                draft.put("sensors.at_bounds", true)
                        .put("sensors.gyro_scale_error", 0.01)
                        .put("sensors.speed_noise_mps", 0.05)
                        .put("sensors.speed_threshold_mps", 0.3)
                        .put("driving.side_slip_deg_per_mps2", 0.4);
            case STEEP_AND_FAST ->
                draft.draw("grid.slope", 0.08, 0.12)
                        .draw("grid.block_m", 250, 400)
                        .draw("driving.speed_kmh", 60, 90);
            default -> draft.put("map.given", false);
        }
    }

    private void situation(Draft draft) {
        String kind = name().toLowerCase(Locale.ROOT);
        double atS = draft.time(0.25, 0.5);
        draft.put("driving.stop_every_s", 0);
        switch (this) {
            case PARKED_OFF_MAP ->
                draft.draw("grid.block_m", 300, 400)
                        .draw("walls.height_m", 8, 40)
                        .event(kind, draft.oneIn(2) ? 0 : atS, "offset_m = " + draft.signed(15, 80, 2));
            case PARALLEL_ROAD ->
                draft.draw("grid.block_m", 120, 500).event(kind, atS, "offset_m = " + draft.signed(8, 25, 2));
            case CREEP ->
                draft.event(kind, atS, "speed_mps = " + draft.signed(0.1, 0.29, 4), "for_s = " + draft.time(0.2, 0.5));
            case FERRY ->
                draft.event(
                        kind,
                        atS / 2,
                        "for_s = " + draft.time(0.3, 0.5),
                        "distance_m = " + draft.between(100, 500),
                        "turn_deg = " + draft.pick(List.of(0, 0, 90, -90, 180)));
            case SHORT_RANGE -> draft.event(kind, draft.oneIn(4) ? 0 : atS, "offset_m = " + -draft.signed(10, 100, 4));
            case GYRO_HELD_AT_REST ->
                draft.event(kind, 0, "bias_deg_s = " + draft.signed(0.3, 1.2, 2))
                        .event("stop", draft.oneIn(2) ? 0 : atS / 2, "for_s = " + draft.time(0.05, 0.25));
            case ROLL_BACK ->
                draft.choose("sensors.reverse", "gear")
                        .event(
                                kind,
                                atS,
                                "distance_m = " + draft.signed(3, 20, 5),
                                "speed_mps = " + draft.between(0.4, 1.5));
            default ->
                draft.event(
                        kind,
                        atS,
                        "speed_mps = " + draft.signed(0.3, 2, 2),
                        "left_deg = " + (draft.oneIn(3) ? draft.between(-90, 90) : 0));
        }
    }

    private void signals(Draft draft) {
        double atS = draft.time(0.25, 0.5);
        switch (this) {
            case GEAR_INVALID ->
                draft.choose("sensors.reverse", "gear")
                        .put("driving.stop_every_s", 0)
                        .event("reverse", atS, "distance_m = " + draft.between(8, 30))
                        .event("gear_invalid", atS, "for_s = " + draft.between(20, 45), "raw = " + draft.whole(5, 15));
            case ERROR_CODES -> {
                String raw = "raw = " + draft.pick(List.of(254, 1023, 2047, 4094, 32_767, 32_768));
                draft.event("yaw_error_code", 0, "for_s = " + draft.between(1, 4), raw)
                        .event("yaw_error_code", atS, "for_s = " + draft.between(0.1, 2), raw)
                        .event(
                                "speed_error_code",
                                draft.time(0.6, 0.8),
                                "for_s = " + draft.between(0.1, 2),
                                "raw = " + draft.pick(List.of(4095, 8190, 32_767, 65_534)));
            }
            case STAMPS_LATE -> draft.event("stamps_late", 0, "offset_s = " + draft.signed(0.3, 5, 2));
            default ->
                draft.event("jamming", atS, "for_s = " + draft.time(0.1, 0.3), "loss_db = " + draft.between(3, 25));
        }
    }

    private static Draft withBase(Draft draft) {
        return draft.put("receiver.doppler", true)
                .put("receiver.second_frequency", !draft.oneIn(4))
                .draw("receiver.phase_depth_db", 12, 22)
                .draw("base.distance_m", 200, 15_000)
                .draw("base.bearing_deg", 0, 360)
                .draw("base.latency_s", 0.1, 1.5)
                .draw("base.ionosphere_mm_per_km", 0.5, 3)
                .choose("base.messages", "msm4", "msm5", "msm7", "legacy")
                .put("base.antenna_height_m", draft.pick(List.of(0, 1.5)))
                .put("base.glonass_phase_cm", draft.pick(List.of(0, 0, -2.5, 1.8)));
    }

    private void corrections(Draft draft) {
        double atS = draft.time(0.25, 0.5);
        switch (this) {
            case SLIPS ->
                draft.draw("walls.height_m", 6, 25)
                        .draw("walls.reflection_share", 0.3, 0.8)
                        .draw("receiver.slips_per_min", 0.2, 2)
                        .draw("receiver.unflagged_share", 0.05, 0.3);
            case OPEN_SKY_BASE -> draft.put("walls.height_m", 0);
            case CORRECTIONS_OUTAGE ->
                draft.draw("walls.height_m", 0, 8)
                        .event("corrections_late", 0, "delay_s = " + draft.between(1, 5))
                        .event("corrections_damaged", atS / 4, "for_s = " + draft.time(0.03, 0.08))
                        .event("corrections_stop", atS / 2 + draft.time(0.05, 0.1), "for_s = " + draft.time(0.2, 0.45));
            case BASE_CHANGE ->
                draft.draw("walls.height_m", 0, 8)
                        .event(
                                "base_change",
                                atS,
                                "distance_m = " + draft.between(100, 8000),
                                "station_id = " + draft.whole(1, 3));
            case WRONG_BASE_POSITION ->
                draft.draw("walls.height_m", 0, 8)
                        .event(
                                "wrong_base_position",
                                draft.oneIn(2) ? 0 : atS,
                                "offset_m = " + draft.between(20, 100),
                                "bearing_deg = " + draft.between(0, 360));
            // What people who want the lane would install: a receiver of two frequencies and several systems.
            default ->
                draft.put("walls.height_m", 0)
                        .put("receiver.second_frequency", true)
                        .put("receiver.constellations", "[\"gps\", \"glonass\", \"galileo\"]")
                        .draw("driving.speed_kmh", 20, 45);
        }
    }
}
