package io.posebound.output;

import io.posebound.pipeline.HealthRecord;
import io.posebound.pipeline.PoseRecord;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One output's format, rate and numbering. It serves one thread. */
final class Output {
    /** The pipeline offers a health record once a second. */
    private static final double HEALTH_RATE_HZ = 1;

    private final Format format;
    private final Thinning thinning;
    private final Consumer<ByteBuffer> sink;
    private final PoseJson json = new PoseJson();
    private final PoseBinary binary = new PoseBinary();
    private final PoseNmea nmea = new PoseNmea();
    private final HealthJson healthJson = new HealthJson();
    private long seq;
    private @Nullable Links links;

    /** JSON records state the links only once for each health record. */
    private @Nullable Links unsentLinks;

    Output(OutputSpec spec, double poseRateHz, Consumer<ByteBuffer> sink) {
        double offeredRateHz = spec.format() == Format.HEALTH ? HEALTH_RATE_HZ : poseRateHz;
        this.format = spec.format();
        this.thinning = new Thinning(spec.rateHz() >= offeredRateHz ? OutputSpec.EACH_SAMPLE : spec.rateHz());
        this.sink = sink;
    }

    void offer(PoseRecord record, long nowNanos) {
        if (format == Format.HEALTH || !thinning.takes(nowNanos)) {
            return;
        }
        PoseRecord numbered = new PoseRecord(seq++, record.time(), record.leapSeconds(), record.pose());
        sink.accept(
                switch (format) {
                    case BINARY -> binary.encode(numbered, links);
                    case NMEA -> nmea.encode(numbered);
                    default -> json.encode(numbered, unsentLinks);
                });
        unsentLinks = null;
    }

    void offer(HealthRecord health, long nowNanos) {
        links = new Links(health.gnss().state(), health.can().state());
        unsentLinks = links;
        if (format == Format.HEALTH && thinning.takes(nowNanos)) {
            sink.accept(healthJson.encode(health, seq++));
        }
    }
}
