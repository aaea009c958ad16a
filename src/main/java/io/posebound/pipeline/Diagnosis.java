package io.posebound.pipeline;

import io.posebound.estimation.Pose;
import io.posebound.estimation.Status;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.Shortage;
import io.posebound.gnss.sbf.ReceiverSetup;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Names what is missing from the inputs. It only reads what the stages publish, so any thread may ask. */
final class Diagnosis {
    /** From the start, inputs get this long to show all that is needed before a lack is a fault. */
    static final double GRACE_S = 3;

    private static final double EPOCH_SILENCE_S = 3;
    private static final double BASE_SILENCE_S = 35;

    /** From here on, an epoch's time on the line is a large part of the error in time. */
    private static final double SLOW_LINE_S = 0.05;

    final LinkMonitor receiver = new LinkMonitor("no SBF block from the GNSS receiver", EPOCH_SILENCE_S);
    final LinkMonitor adapter = new LinkMonitor("no CAN frame", 1);

    private final GnssStage gnss;
    private final CanStage can;
    private final Setup setup;

    Diagnosis(GnssStage gnss, CanStage can, Setup setup) {
        this.gnss = gnss;
        this.can = can;
        this.setup = setup;
    }

    /**
     * Completes the status and reason of a pose without a domain.
     *
     * @param restartCause why history was discarded, while there has been no domain since; else empty
     */
    Pose explain(Pose pose, String restartCause, double nowS) {
        List<String> reasons = faults(nowS);
        if (setup.signals().isEmpty()) {
            reasons.add(0, "recording only: [can] names no signals");
        }
        Status status = reasons.isEmpty() ? pose.status() : Status.FAULT;
        reasons.addAll(waits(nowS));
        if (reasons.isEmpty() || pose.status() == Status.FAULT) {
            reasons.add(pose.reason());
        }
        if (!restartCause.isEmpty()) {
            reasons.add(0, "restarted after " + restartCause);
        }
        return new Pose(status, String.join("; ", reasons), null);
    }

    /** Adds the receiver's flags for spoofing and jamming. Under either, no pose is {@link Status#OK}. */
    PoseRecord flag(PoseRecord record, double nowS) {
        String flags = flags(nowS);
        if (flags.isEmpty()) {
            return record;
        }
        Pose pose = record.pose();
        Pose flagged = new Pose(
                pose.status() == Status.OK ? Status.DEGRADED : pose.status(),
                pose.reason().isEmpty() ? flags : flags + "; " + pose.reason(),
                pose.domain());
        return new PoseRecord(record.seq(), record.time(), record.leapSeconds(), flagged);
    }

    private String flags(double nowS) {
        GnssMessage.Interference interference = gnss.interference(nowS);
        if (interference == null || !(interference.spoofed() || interference.jammed())) {
            return "";
        }
        return "the receiver reports "
                + (!interference.jammed() ? "spoofing" : interference.spoofed() ? "spoofing and jamming" : "jamming");
    }

    /** All that the operator should hear of, whether or not there is a domain. */
    List<String> problems(double nowS) {
        List<String> problems = faults(nowS);
        if (nowS > GRACE_S) {
            problems.addAll(waits(nowS));
            problems.addAll(ReceiverSetup.advice(gnss.view().reception(), connection()));
            problems.add(can.advice());
        }
        problems.addAll(List.of(flags(nowS), receiver.warning(), adapter.warning(), gnss.base.warning()));
        if (gnss.base.isOpen() && Math.min(nowS, gnss.base.ageS(nowS)) > BASE_SILENCE_S) {
            problems.add("no usable corrections: a base must send 1005 or 1006, and MSM 4 to 7, 1004 or 1012");
        }
        double transitS = setup.latency().transitS();
        if (transitS > SLOW_LINE_S) {
            problems.add("an epoch takes " + Math.round(1000 * transitS)
                    + " ms on the receiver's line, which widens the domain: raise the baud rate on"
                    + " both sides, or use USB");
        }
        return problems.stream()
                .filter(problem -> !problem.isEmpty())
                .distinct()
                .toList();
    }

    boolean hasEpochs(double nowS) {
        return nowS - gnss.view().lastEpochS() <= EPOCH_SILENCE_S;
    }

    /** Inputs that are missing, and that time alone will not bring. */
    private List<String> faults(double nowS) {
        List<String> faults = new ArrayList<>();
        String gnssProblem = receiver.problem(nowS);
        GnssStage.View view = gnss.view();
        Shortage shortage = view.reception().shortage();
        if (nowS > GRACE_S && isLasting(shortage)) {
            faults.add(shortage(view));
        } else if (gnssProblem.isEmpty() && nowS > GRACE_S && !hasEpochs(nowS) && shortage != Shortage.NO_TIME) {
            faults.add(
                    shortage == Shortage.NO_MEASUREMENTS
                            ? shortage(view)
                            : "no new MeasEpoch block from the GNSS receiver");
        }
        faults.add(gnssProblem);
        faults.add(adapter.problem(nowS));
        if (adapter.isOpen() && nowS > GRACE_S) {
            faults.add(can.problem());
        }
        faults.removeIf(String::isEmpty);
        return faults;
    }

    /** What a working receiver may lack for a while. */
    private List<String> waits(double nowS) {
        GnssStage.View view = gnss.view();
        Shortage shortage = view.reception().shortage();
        boolean current = shortage == Shortage.NO_TIME || hasEpochs(nowS);
        return shortage != null && shortage != Shortage.NO_MEASUREMENTS && current && !isLasting(shortage)
                ? List.of(shortage(view))
                : List.of();
    }

    private String connection() {
        return receiver.nameOr(setup.connection());
    }

    private static boolean isLasting(@Nullable Shortage shortage) {
        return shortage == Shortage.COMPRESSED_ONLY || shortage == Shortage.SCRAMBLED;
    }

    private String shortage(GnssStage.View view) {
        return String.valueOf(ReceiverSetup.problem(view.reception(), connection()));
    }
}
