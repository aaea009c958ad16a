package io.posebound.pipeline;

import io.posebound.pipeline.HealthRecord.LinkState;
import java.util.concurrent.atomic.AtomicLong;

/** What is known of one input. Its reader's thread writes; any thread reads. */
public final class LinkMonitor {
    private record Closed(LinkState state, String problem) {}

    private static final Closed OPEN = new Closed(LinkState.SILENT, "");

    private final String silence;
    private final double silentAfterS;
    private volatile Closed closed = new Closed(LinkState.ABSENT, "");
    private volatile double lastValidS = Double.NEGATIVE_INFINITY;
    private volatile String warning = "";
    private volatile String name = "";
    private final AtomicLong opens = new AtomicLong();

    /** A link that counts as silent, in the words of {@code silence}, after so long without anything valid. */
    public LinkMonitor(String silence, double silentAfterS) {
        this.silence = silence;
        this.silentAfterS = silentAfterS;
    }

    public void opened() {
        opens.incrementAndGet();
        closed = OPEN;
    }

    /** The port is not open; {@code problem} says why, for the operator. */
    public void unavailable(LinkState state, String problem) {
        closed = new Closed(state, problem);
    }

    /** What the operator should know although data may flow; empty for nothing. */
    public void warn(String text) {
        warning = text;
    }

    /** The device has given its own name for the link. */
    public void named(String own) {
        name = own;
    }

    String nameOr(String configured) {
        return name.isEmpty() ? configured : name;
    }

    /** Why the port is closed, or else the warning. */
    String warning() {
        Closed now = closed;
        return now.problem().isEmpty() ? warning : now.problem();
    }

    /** A valid block or frame has come. */
    public void valid(double timeS) {
        lastValidS = timeS;
    }

    /** Since the last valid block or frame; infinite before the first. */
    public double ageS(double nowS) {
        return Math.max(0, nowS - lastValidS);
    }

    public boolean isOpen() {
        return closed.equals(OPEN);
    }

    public HealthRecord.Link report(double nowS) {
        Closed now = closed;
        boolean up = now.equals(OPEN) && ageS(nowS) <= silentAfterS;
        return new HealthRecord.Link(up ? LinkState.UP : now.state(), ageS(nowS), opens.get(), warning());
    }

    /** Empty while data flow, and during the grace. */
    String problem(double nowS) {
        String problem = closed.problem();
        return problem.isEmpty() && nowS > Diagnosis.GRACE_S && ageS(nowS) > silentAfterS ? silence : problem;
    }
}
