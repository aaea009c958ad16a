package io.posebound.output;

import io.posebound.pipeline.PoseRecord;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * All the configured outputs. Sending never blocks and never throws. Each output keeps its own rate and numbers its own
 * datagrams, so a gap in {@code seq} means a loss. A background thread looks up host names and reopens failed sockets.
 */
public final class Outputs implements AutoCloseable {
    private static final long REPAIR_PERIOD_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final List<Output> outputs;
    private final PoseJson json = new PoseJson();
    private final Thread repairer = new Thread(this::keepRepairing, "output-repair");
    private volatile boolean closed;

    private static final class Output {
        final OutputSpec spec;
        final Sender sender;
        final Pace pace;
        long seq;

        Output(OutputSpec spec, double offeredRateHz) {
            this.spec = spec;
            this.sender = new Sender(spec);
            boolean takesAll = spec.format() != Format.HEALTH && spec.rateHz() >= offeredRateHz;
            this.pace = new Pace(takesAll ? OutputSpec.EACH_SAMPLE : spec.rateHz());
        }
    }

    private Outputs(List<OutputSpec> specs) {
        double rateHz = poseRateHz(specs);
        outputs = specs.stream().map(spec -> new Output(spec, rateHz)).toList();
    }

    /** Opens the sockets. An output that cannot be opened yet is logged, and tried again each second. */
    public static Outputs open(List<OutputSpec> specs) {
        Outputs opened = new Outputs(specs);
        for (Output output : opened.outputs) {
            if (output.spec.address().isLiteral()
                    || output.spec.address().host().equals("localhost")) {
                output.sender.repair();
            }
        }
        opened.repairer.setDaemon(true);
        opened.repairer.start();
        return opened;
    }

    /** The rate at which to offer poses: that of the fastest output, which may be {@link OutputSpec#EACH_SAMPLE}. */
    public static double poseRateHz(List<OutputSpec> specs) {
        return specs.stream()
                .filter(spec -> spec.format() != Format.HEALTH)
                .mapToDouble(OutputSpec::rateHz)
                .max()
                .orElse(Format.JSON.defaultRateHz());
    }

    /** Sends a pose on each output that is due. One thread does all the sending. */
    public void send(PoseRecord record) {
        long nowNanos = System.nanoTime();
        for (Output output : outputs) {
            if (output.spec.format() == Format.JSON && output.pace.takes(nowNanos)) {
                ByteBuffer datagram =
                        json.encode(new PoseRecord(output.seq++, record.time(), record.leapSeconds(), record.pose()));
                output.sender.send(datagram);
            }
        }
    }

    /** How many datagrams the system has taken, over all outputs. Any thread may ask. */
    public long sent() {
        return outputs.stream().mapToLong(output -> output.sender.sent()).sum();
    }

    /** How many datagrams could not be sent, over all outputs. Any thread may ask. */
    public long dropped() {
        return outputs.stream().mapToLong(output -> output.sender.dropped()).sum();
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(repairer);
        outputs.forEach(output -> output.sender.close());
    }

    private void keepRepairing() {
        while (!closed) {
            outputs.forEach(output -> output.sender.repair());
            LockSupport.parkNanos(REPAIR_PERIOD_NANOS);
        }
    }
}
