package io.posebound.config;

import io.posebound.odometry.can.Quantity;
import io.posebound.odometry.can.SignalChoice;
import io.posebound.odometry.can.SignalChoice.Checks;
import io.posebound.odometry.can.SignalChoice.Condition;
import io.posebound.odometry.can.SignalChoice.Reverse;
import io.posebound.odometry.can.SignalChoice.Speed;
import io.posebound.odometry.can.SignalChoice.YawRate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlTable;

/** The keys of {@code [can]} that choose signals. */
final class SignalKeys {
    private static final double MAX_VALUE = 1e15;
    private static final int LAST_J1939_ADDRESS = 253;

    /** A new tyre beside a worn or soft one. */
    private static final double DEFAULT_RATIO_ERROR = 0.02;

    private SignalKeys() {}

    /** Null while the speed or the yaw rate is not named. What is there is checked all the same. */
    static @Nullable SignalChoice read(Section can) {
        Speed speed = new Speed(
                list(can, "speed", SignalKeys::signal),
                can.get("speed_unit").map(value -> unit(value, Quantity.SPEED)).orElse(null),
                can.get("wheel_radius_m").map(value -> value.number(0.03, 2)).orElse(null));
        YawRate yawRate = can.get("yaw_rate")
                .map(value -> value.isTable() ? wheels(value, can) : gyro(value, can))
                .orElse(null);
        Reverse reverse = can.get("reverse").map(SignalKeys::reverse).orElse(new Reverse.Unknown());
        Checks checks = new Checks(
                list(can, "valid", value -> condition(value, "values")),
                list(can, "counter", SignalKeys::signal),
                can.get("j1939_source").map(SignalKeys::sources).orElse(Map.of()));
        return speed.signals().isEmpty() || yawRate == null ? null : new SignalChoice(speed, yawRate, reverse, checks);
    }

    private static YawRate gyro(Value signal, Section can) {
        return new YawRate.Gyro(
                signal(signal),
                can.get("yaw_rate_unit")
                        .map(value -> unit(value, Quantity.YAW_RATE))
                        .orElse(null),
                can.get("yaw_rate_positive")
                        .map(value -> value.word("left", "right").equals("right"))
                        .orElse(false),
                can.get("yaw_rate_sign")
                        .map(value -> condition(value, "negative"))
                        .orElse(null));
    }

    private static YawRate wheels(Value value, Section can) {
        for (String key : List.of("yaw_rate_unit", "yaw_rate_positive", "yaw_rate_sign")) {
            can.get(key).ifPresent(unsuited -> {
                throw unsuited.error("does not apply to a yaw rate from the wheels", "Remove it");
            });
        }
        Section axle = Section.of(value, value.name(), List.of("left", "right", "track_m", "ratio", "ratio_error"));
        return new YawRate.Wheels(
                signal(axle.require("left", "\"WHEELS.REAR_LEFT\"")),
                signal(axle.require("right", "\"WHEELS.REAR_RIGHT\"")),
                axle.require("track_m", "1.58").number(0.2, 5),
                axle.number("ratio", 0.8, 1.25, 1),
                axle.number("ratio_error", 1e-6, 0.2, DEFAULT_RATIO_ERROR));
    }

    private static Reverse reverse(Value value) {
        if (value.is("signed")) {
            return new Reverse.Signed();
        }
        if (!value.isTable()) {
            throw value.unsuitable("\"signed\" or { signal = \"GEARBOX.GEAR\", values = [1] }");
        }
        Section gear = Section.of(value, value.name(), List.of("signal", "values", "forward"));
        List<Double> forward = list(gear, "forward", SignalKeys::number);
        if (forward.isEmpty()) {
            gear.require("values", "[1]");
        }
        List<Double> reverse = list(gear, "values", SignalKeys::number);
        if (!Collections.disjoint(reverse, forward)) {
            throw value.error("has a value both in values and in forward", "Give each gear one direction");
        }
        return new Reverse.Gear(signal(gear.require("signal", "\"GEARBOX.GEAR\"")), reverse, forward);
    }

    private static Condition condition(Value value, String key) {
        if (!value.isTable()) {
            throw value.unsuitable("{ signal = \"MESSAGE.SIGNAL\", " + key + " = [1] }");
        }
        Section table = Section.of(value, value.name(), List.of("signal", key));
        return new Condition(
                signal(table.require("signal", "\"MESSAGE.SIGNAL\"")),
                table.require(key, "[1]").list().stream()
                        .map(SignalKeys::number)
                        .toList());
    }

    private static Map<String, Integer> sources(Value value) {
        if (!(value.content() instanceof TomlTable table)) {
            throw value.unsuitable("messages with their senders' addresses, such as { VDC2 = 0x0B }");
        }
        return table.entrySet().stream()
                .collect(Collectors.toUnmodifiableMap(
                        Map.Entry::getKey,
                        entry -> new Value(value.file(), value.line(), value.name(), entry.getValue())
                                .integer(0, LAST_J1939_ADDRESS)));
    }

    private static <T> List<T> list(Section section, String key, Function<Value, T> element) {
        return section.get(key).stream()
                .flatMap(value -> value.list().stream())
                .map(element)
                .toList();
    }

    private static double number(Value value) {
        return value.number(-MAX_VALUE, MAX_VALUE);
    }

    private static String signal(Value value) {
        if (!value.isText() || !value.text().contains(".")) {
            throw value.unsuitable("a signal of the DBC file as \"MESSAGE.SIGNAL\"");
        }
        return value.text();
    }

    private static String unit(Value value, Quantity quantity) {
        boolean ofAWheel =
                quantity == Quantity.SPEED && Quantity.radSPerUnit(value.text()).isPresent();
        if (quantity.siPerUnit(value.text()).isEmpty() && !ofAWheel) {
            throw value.unsuitable(quantity.usualUnits());
        }
        return value.text();
    }
}
