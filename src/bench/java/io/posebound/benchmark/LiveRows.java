package io.posebound.benchmark;

import static io.posebound.benchmark.Figure.text;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.posebound.benchmark.Inbox.Datagram;
import io.posebound.benchmark.Rig.Subject;
import io.posebound.benchmark.Rig.Trace;
import io.posebound.output.PoseJson;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** The real daemon on pseudo-terminals, beside the {@link Echo}. Rows that need the same play share it. */
final class LiveRows {
    private static final String LATENCY_SCENARIO = """
            duration_s = 30
            [sensors]
            rate_hz = 100
            """;

    /** So much that the workers are busy for most of each second. */
    private static final int HIGH_EFFORT = 10;

    private static final double ECHO_S = 15;
    private static final long ECHO_WARM_UP_NS = 3_000_000_000L;
    private static final int STARTS = 5;

    private final Workspace workspace;
    private @Nullable Trace echo;
    private @Nullable Trace busyBus;

    LiveRows(Workspace workspace) {
        this.workspace = workspace;
    }

    void latency(Consumer<Figure> out) throws IOException, InterruptedException {
        out.accept(latency("Frame written to pose received", latencyDrive()));
        out.accept(latency(
                "The same at an effort of " + HIGH_EFFORT,
                workspace.drive("latency-busy", LATENCY_SCENARIO).configured("[estimator]\neffort = " + HIGH_EFFORT)));
    }

    private Figure latency(String what, Workspace.Drive drive) throws IOException, InterruptedException {
        Trace trace = play(drive, Subject.DAEMON_EACH_SAMPLE, Double.POSITIVE_INFINITY);
        long firstDomainNs = trace.datagrams().stream()
                .filter(datagram -> isPose(datagram)
                        && PoseJson.read(datagram.text()).pose().domain() != null)
                .findFirst()
                .orElseThrow(() -> new IOException("no pose had a domain"))
                .atNs();
        Histogram daemon = answers(trace, LiveRows::isPose, firstDomainNs);
        Histogram bare = answers(
                echo(), Predicate.not(LiveRows::isBeat), echo().writtenNs().get(0) + ECHO_WARM_UP_NS);
        double aboveMs = ms(daemon, 99) - ms(bare, 99);
        JsonNode solves = last(health(trace)).path("solves");
        return new Figure(
                what,
                text(
                        "%s; p99 %.2f ms above (median solve %.0f ms)",
                        describe(daemon), aboveMs, solves.path("median_ms").asDouble()),
                "bare echo: " + describe(bare),
                "p99 ≤ 2 ms above",
                aboveMs <= 2);
    }

    void gaps(Consumer<Figure> out) throws IOException, InterruptedException {
        List<Long> posesNs = arrivals(busyBus(), LiveRows::isPose);
        Histogram daemon = Delays.gaps(posesNs);
        int longest = IntStream.range(1, posesNs.size())
                .boxed()
                .max(Comparator.comparingLong(i -> posesNs.get(i) - posesNs.get(i - 1)))
                .orElseThrow(() -> new IOException("fewer than two poses came"));
        Histogram bare = Delays.gaps(arrivals(echo(), LiveRows::isBeat));
        out.accept(new Figure(
                "Longest gap between poses at 20 Hz",
                text("%.0f ms, before pose %d of %d", ms(daemon, 100), longest + 1, posesNs.size()),
                text("bare timer: %.0f ms", ms(bare, 100)),
                "≤ 100 ms",
                ms(daemon, 100) <= 100));
    }

    void bus(Consumer<Figure> out) throws IOException, InterruptedException {
        List<JsonNode> health = health(busyBus());
        JsonNode counters = last(health).path("counters");
        long counted = counters.path("can_frames").asLong();
        long overflows = 0;
        for (Map.Entry<String, JsonNode> counter : counters.properties()) {
            overflows += counter.getKey().startsWith("overflow_")
                    ? counter.getValue().asLong()
                    : 0;
        }
        int satellites = health.stream()
                .mapToInt(record -> record.path("satellites").asInt())
                .max()
                .orElse(0);
        out.accept(new Figure(
                "Frames counted on a saturated bus",
                text("%d (%d lost in queues, %d satellites in use)", counted, overflows, satellites),
                text("sent: %d", busyBus().frames()),
                "none lost",
                counted == busyBus().frames() && overflows == 0));
    }

    void memory(Consumer<Figure> out) throws IOException, InterruptedException {
        out.accept(new Figure(
                "Peak resident memory, live",
                text("%.0f MB", busyBus().peakMegabytes()),
                text("bare echo: %.0f MB", echo().peakMegabytes()),
                "≤ 256 MB",
                busyBus().peakMegabytes() <= 256));
    }

    void start(Consumer<Figure> out) throws IOException, InterruptedException {
        double daemonS = slowestStartS(Subject.DAEMON);
        out.accept(new Figure(
                "Start to first datagram",
                text("%.2f s", daemonS),
                text("bare echo: %.2f s", slowestStartS(Subject.ECHO)),
                "≤ 2 s",
                daemonS <= 2));
    }

    private double slowestStartS(Subject subject) throws IOException, InterruptedException {
        double slowestS = 0;
        for (int i = 0; i < STARTS; i++) {
            try (Rig rig = new Rig(workspace.drive("demo"), subject)) {
                slowestS = Math.max(slowestS, rig.startS());
            }
        }
        return slowestS;
    }

    private Workspace.Drive latencyDrive() throws IOException {
        return workspace.drive("latency", LATENCY_SCENARIO);
    }

    private Trace echo() throws IOException, InterruptedException {
        if (echo == null) {
            echo = play(latencyDrive(), Subject.ECHO, ECHO_S);
        }
        return echo;
    }

    private Trace busyBus() throws IOException, InterruptedException {
        if (busyBus == null) {
            busyBus = play(workspace.drive("busy-bus"), Subject.DAEMON, Double.POSITIVE_INFINITY);
        }
        return busyBus;
    }

    private static Trace play(Workspace.Drive drive, Subject subject, double forS)
            throws IOException, InterruptedException {
        try (Rig rig = new Rig(drive, subject)) {
            return rig.play(forS);
        }
    }

    private static Histogram answers(Trace trace, Predicate<Datagram> kind, long fromNs) throws IOException {
        Histogram delays = Delays.answers(
                trace.writtenNs().stream().filter(atNs -> atNs >= fromNs).toList(), arrivals(trace, kind));
        if (delays.getTotalCount() == 0) {
            throw new IOException("no frame was answered");
        }
        return delays;
    }

    private static List<Long> arrivals(Trace trace, Predicate<Datagram> kind) {
        return trace.datagrams().stream().filter(kind).map(Datagram::atNs).toList();
    }

    private static List<JsonNode> health(Trace trace) throws IOException {
        ObjectMapper json = new ObjectMapper();
        List<JsonNode> records = new ArrayList<>();
        for (Datagram datagram : trace.datagrams()) {
            if (!isPose(datagram)) {
                records.add(json.readTree(datagram.text()));
            }
        }
        return records;
    }

    private static JsonNode last(List<JsonNode> health) {
        return health.get(health.size() - 1);
    }

    private static boolean isPose(Datagram datagram) {
        return !datagram.text().contains("\"type\":\"health\"");
    }

    private static boolean isBeat(Datagram datagram) {
        return datagram.text().equals(Echo.BEAT);
    }

    private static String describe(Histogram delays) {
        return text(
                "median %.2f, p99 %.2f, most %.1f ms of %d",
                ms(delays, 50), ms(delays, 99), ms(delays, 100), delays.getTotalCount());
    }

    private static double ms(Histogram nanos, double percentile) {
        return nanos.getValueAtPercentile(percentile) / 1e6;
    }
}
