package io.posebound.cli;

import io.posebound.config.Configuration;
import io.posebound.estimation.MapVicinity;
import io.posebound.estimation.Pose;
import io.posebound.estimation.Status;
import io.posebound.estimation.paper.SingleEpochSolver;
import io.posebound.gnss.EpochReport;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.RangeEpoch;
import io.posebound.gnss.RangeMaker;
import io.posebound.gnss.sbf.ReceiverSetup;
import io.posebound.map.RoadMap;
import io.posebound.pipeline.PoseRecord;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A receiver's messages in, a pose record for each epoch out, with a tally of why epochs had no domain. */
final class LogFixer {
    private final RangeMaker maker;
    private final SingleEpochSolver solver;
    private final String connection;
    private final Consumer<PoseRecord> records;
    private final Map<String, Long> unsolved = new LinkedHashMap<>();
    private long epochs;
    private long solved;

    LogFixer(Configuration configuration, @Nullable RoadMap map, Consumer<PoseRecord> records) {
        this.maker = new RangeMaker(configuration.gnss().constellations());
        this.solver = new SingleEpochSolver(configuration.settingsWithoutOdometry(), map);
        this.connection = configuration.gnss().connection();
        this.records = records;
        if (map != null) {
            maker.hint(MapVicinity.of(map, configuration.vehicle()));
        }
    }

    void accept(GnssMessage message) {
        EpochReport report = maker.accept(message);
        if (report == null) {
            return;
        }
        RangeEpoch ranges = report.ranges();
        Pose pose = ranges == null
                ? new Pose(solved == 0 ? Status.STARTING : Status.FAULT, problem(), null)
                : solver.solve(ranges);
        if (pose.domain() == null) {
            unsolved.merge(pose.reason(), 1L, Long::sum);
        } else {
            solved++;
        }
        records.accept(new PoseRecord(epochs++, report.time(), maker.leapSeconds(report.time()), pose));
    }

    long epochs() {
        return epochs;
    }

    /** Why the stream gives no ranges at present. */
    String problem() {
        return Objects.requireNonNullElse(ReceiverSetup.problem(maker.reception(), connection), "no ranges");
    }

    /** Lines for the user: what was solved, what was not and why, and what else the receiver could send. */
    List<String> summary() {
        List<String> lines = new ArrayList<>();
        lines.add("solved " + solved + " of " + epochs + " epochs");
        unsolved.forEach((reason, count) -> lines.add(count + " without a domain: " + reason));
        lines.addAll(ReceiverSetup.advice(maker.reception(), connection));
        return lines;
    }
}
