package io.posebound.config;

import io.posebound.host.Endpoint;
import io.posebound.odometry.can.SignalChoice;
import io.posebound.odometry.can.SlcanSettings;
import io.posebound.odometry.can.SlcanSettings.Dialect;
import io.posebound.pipeline.Latency;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * {@code [can]}: the adapter, and the signals that give the motion.
 *
 * @param bus the interface to read from a log, or null for any
 * @param dbc null until it is known
 * @param signals null until both the speed and the yaw rate are known
 */
public record CanSection(
        DeviceLine line,
        SlcanSettings adapter,
        double latencyS,
        @Nullable String bus,
        @Nullable Path dbc,
        @Nullable SignalChoice signals) {
    static CanSection read(Section can) {
        DeviceLine line = DeviceLine.read(can, DeviceLine::bus);
        return new CanSection(
                line,
                adapter(can),
                can.number("latency_s", 0, 1, Latency.DEFAULT.adapterS()),
                can.get("bus").map(Value::text).orElse(null),
                can.get("dbc").map(Value::path).orElse(null),
                SignalKeys.read(can));
    }

    /** Why the bus may not be left in silence, with the remedy. A replay has no use for it. */
    public Optional<String> warning() {
        if (line.port() instanceof Endpoint.CanInterface socket) {
            return Optional.of(socket.warning(adapter.bitrate()));
        }
        return line.port() == null && adapter.listenOnly() ? Optional.empty() : adapter.warning();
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
}
