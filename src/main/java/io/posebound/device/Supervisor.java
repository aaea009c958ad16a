package io.posebound.device;

import io.posebound.estimation.Domain;
import io.posebound.estimation.Pose;
import io.posebound.estimation.Status;
import io.posebound.host.Clock;
import io.posebound.host.Crew;
import io.posebound.host.ErrorLog;
import io.posebound.pipeline.Counters;
import io.posebound.pipeline.Live;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.tinylog.Logger;

/** Watches the stages and the host's clock, and reports to the log and to the service manager. */
public final class Supervisor {
    /** How often {@link #step} is to be called. */
    public static final double PERIOD_S = 0.1;

    /** A stage that stands still for this many steps hangs. */
    public static final int PATIENCE = 100;

    /** A stage may stand still for this many steps, as for one solve, and still count as making progress. */
    static final int PROGRESS = 15;

    private static final double REPORT_PERIOD_S = 1;
    private static final double REPEATS_PERIOD_S = 600;

    private final Live live;
    private final Crew crew;
    private final Clock clock;
    private final ServiceManager manager;
    private final ErrorLog errors;
    private final ErrorLog news;
    private final HostClockWatch host;
    private double reportedS = Double.NEGATIVE_INFINITY;
    private double repeatsS;
    private Status status = Status.STARTING;
    private Set<String> problems = Set.of();
    private Set<String> troubles = Set.of();
    private SortedMap<String, Long> loggedTotals = new TreeMap<>();

    /** Problems go to {@code errors}, and changes of status to {@code news}. */
    public Supervisor(Live live, Crew crew, Clock clock, ServiceManager manager, ErrorLog errors, ErrorLog news) {
        this.live = live;
        this.crew = crew;
        this.clock = clock;
        this.manager = manager;
        this.errors = errors;
        this.news = news;
        host = new HostClockWatch(clock);
    }

    /** Throws {@link Crew.StageFailure} when a stage has died or hangs. */
    public void step() {
        double nowS = clock.nowS();
        if (crew.check() <= PROGRESS) {
            manager.feedWatchdog(nowS);
        }
        if (host.stepped()) {
            live.timeStepped("a step of the host's clock");
        }
        Pose pose = live.latest().pose();
        if (pose.status() != status) {
            status = pose.status();
            news.report("status " + describe(pose));
        }
        if (nowS - reportedS >= REPORT_PERIOD_S) {
            reportedS = nowS;
            manager.status(describe(pose));
            reportNewProblems();
        }
        if (nowS - repeatsS >= REPEATS_PERIOD_S) {
            repeatsS = nowS;
            logCounts();
        }
    }

    /** Logs how often the problems so far have recurred. */
    public void logCounts() {
        errors.logRepeats();
        news.logRepeats();
        SortedMap<String, Long> totals = live.counters().troubles();
        if (!totals.equals(loggedTotals)) {
            loggedTotals = totals;
            Logger.warn("totals since the start: {}", Counters.describe(totals));
        }
    }

    /** A problem is reported when it appears, so its count is one of episodes. */
    private void reportNewProblems() {
        Set<String> present = new HashSet<>();
        for (String problem : live.problems()) {
            present.add(ErrorLog.kind(problem));
            if (!problems.contains(ErrorLog.kind(problem))) {
                errors.report(problem);
            }
        }
        problems = present;
        Map<String, Long> totals = live.counters().troubles();
        totals.forEach((words, total) -> {
            if (!troubles.contains(words)) {
                errors.report(words + ": " + total + " so far");
            }
        });
        troubles = totals.keySet();
    }

    private static String describe(Pose pose) {
        Domain domain = pose.domain();
        return pose.status().name().toLowerCase(Locale.ROOT)
                + (domain == null ? "" : ", within " + (long) Math.ceil(domain.radiusM()) + " m")
                + (pose.reason().isEmpty() ? "" : ": " + pose.reason());
    }
}
