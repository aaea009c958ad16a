package io.posebound.config;

import io.posebound.odometry.can.Quantity;
import io.posebound.odometry.can.SignalChoice;
import io.posebound.odometry.can.SignalChoice.Reverse;
import io.posebound.odometry.can.SlcanSettings;
import io.posebound.odometry.can.SlcanSettings.Dialect;
import io.posebound.pipeline.Latency;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code [can]}: the adapter, and the signals that give the motion.
 *
 * @param bus the interface to read from a log, or null for any
 */
public record CanSection(
        SerialLine line,
        SlcanSettings adapter,
        double latencyS,
        @Nullable String bus,
        Path dbc,
        SignalChoice signals) {
    private static final double MAX_GEAR_VALUE = 1e15;

    static CanSection read(Section can) {
        return new CanSection(
                SerialLine.read(can),
                adapter(can),
                can.number("latency_s", 0, 1, Latency.DEFAULT.adapterS()),
                can.get("bus").map(Value::text).orElse(null),
                can.require("dbc", "\"vehicle.dbc\"").path(),
                signals(can));
    }

    private static SlcanSettings adapter(Section can) {
        Dialect dialect = can.choice("dialect", SlcanSettings.DEFAULT.dialect());
        return new SlcanSettings(
                dialect,
                can.get("bitrate").map(value -> bitrate(value, dialect)).orElse(SlcanSettings.DEFAULT.bitrate()),
                can.flag("listen_only", SlcanSettings.DEFAULT.listenOnly()));
    }

    private static int bitrate(Value value, Dialect dialect) {
        if (value.content() instanceof Number number
                && number.doubleValue() == number.intValue()
                && dialect.bitrates().contains(number.intValue())) {
            return number.intValue();
        }
        throw value.unsuitable("one of " + dialect.bitrates() + " bit/s"
                + (dialect == Dialect.AUTO ? "; other rates differ between adapters and need a dialect" : ""));
    }

    private static SignalChoice signals(Section can) {
        return new SignalChoice(
                can.require("speed", "[\"WHEELS.REAR_LEFT\", \"WHEELS.REAR_RIGHT\"]").list().stream()
                        .map(CanSection::signal)
                        .toList(),
                can.get("speed_unit").map(value -> unit(value, Quantity.SPEED)).orElse(null),
                signal(can.require("yaw_rate", "\"INERTIAL.YAW_RATE\"")),
                can.get("yaw_rate_unit")
                        .map(value -> unit(value, Quantity.YAW_RATE))
                        .orElse(null),
                can.get("yaw_rate_positive")
                        .map(value -> value.word("left", "right").equals("right"))
                        .orElse(false),
                can.get("reverse").map(CanSection::reverse).orElse(new Reverse.Unknown()));
    }

    private static String signal(Value value) {
        if (!value.isText() || !value.text().contains(".")) {
            throw value.unsuitable("a signal of the DBC file as \"MESSAGE.SIGNAL\"");
        }
        return value.text();
    }

    private static String unit(Value value, Quantity quantity) {
        if (quantity.siPerUnit(value.text()).isEmpty()) {
            throw value.unsuitable(quantity.usualUnits());
        }
        return value.text();
    }

    private static Reverse reverse(Value value) {
        if (value.is("signed")) {
            return new Reverse.Signed();
        }
        if (!value.isTable()) {
            throw value.unsuitable("\"signed\" or { signal = \"GEARBOX.GEAR\", values = [1] }");
        }
        Section gear = Section.of(value, value.name(), List.of("signal", "values"));
        return new Reverse.Gear(
                signal(gear.require("signal", "\"GEARBOX.GEAR\"")),
                gear.require("values", "[1]").list().stream()
                        .map(element -> element.number(-MAX_GEAR_VALUE, MAX_GEAR_VALUE))
                        .toList());
    }
}
