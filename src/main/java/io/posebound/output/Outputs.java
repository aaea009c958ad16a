package io.posebound.output;

import io.posebound.pipeline.HealthRecord;
import io.posebound.pipeline.PoseRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * All the configured outputs. Sending never blocks and never throws. Each output keeps its own rate and numbers its own
 * datagrams, so a gap in {@code seq} means a loss. A background thread looks up host names and reopens failed sockets.
 */
public final class Outputs implements AutoCloseable {
    private static final long REPAIR_PERIOD_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final List<Sender> senders = new ArrayList<>();
    private final List<Output> outputs = new ArrayList<>();
    private final Thread repairer = new Thread(this::keepRepairing, "output-repair");
    private volatile boolean closed;

    private Outputs() {}

    /** Opens the sockets. An output that cannot be opened yet is logged, and tried again each second. */
    public static Outputs open(List<OutputSpec> specs) {
        Outputs opened = new Outputs();
        for (OutputSpec spec : specs) {
            Sender sender = new Sender(spec);
            if (spec.address().resolvesAtOnce()) {
                sender.repair();
            }
            opened.senders.add(sender);
            opened.outputs.add(new Output(spec, poseRateHz(specs), sender::send));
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
            output.offer(record, nowNanos);
        }
    }

    /** Sends the record on the health outputs. The pose outputs carry its link states along. */
    public void send(HealthRecord health) {
        long nowNanos = System.nanoTime();
        for (Output output : outputs) {
            output.offer(health, nowNanos);
        }
    }

    /** How many datagrams the system has taken, over all outputs. Any thread may ask. */
    public long sent() {
        return senders.stream().mapToLong(Sender::sent).sum();
    }

    /** How many datagrams could not be sent, over all outputs. Any thread may ask. */
    public long dropped() {
        return senders.stream().mapToLong(Sender::dropped).sum();
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(repairer);
        senders.forEach(Sender::close);
    }

    private void keepRepairing() {
        while (!closed) {
            senders.forEach(Sender::repair);
            LockSupport.parkNanos(REPAIR_PERIOD_NANOS);
        }
    }
}
