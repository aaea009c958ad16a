package io.posebound.pipeline;

import io.posebound.estimation.Pose;
import io.posebound.estimation.Status;
import io.posebound.gnss.Shortage;
import io.posebound.gnss.sbf.ReceiverSetup;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Names what is missing from the inputs. It only reads what the stages publish, so any thread may ask. */
final class Diagnosis {
    /** From the start, inputs get this long to show all that is needed before a lack is a fault. */
    static final double GRACE_S = 3;

    private static final double EPOCH_SILENCE_S = 3;

    final LinkMonitor receiver = new LinkMonitor("no SBF block from the GNSS receiver", EPOCH_SILENCE_S);
    final LinkMonitor adapter = new LinkMonitor("no CAN frame", 1);

    private final Supplier<GnssStage.View> gnss;
    private final CanStage can;
    private final String connection;

    /**
     * A diagnosis from these sources.
     *
     * @param connection the receiver's name for its port, for the commands that are suggested
     */
    Diagnosis(Supplier<GnssStage.View> gnss, CanStage can, String connection) {
        this.gnss = gnss;
        this.can = can;
        this.connection = connection;
    }

    /**
     * Completes the status and reason of a pose without a domain.
     *
     * @param restartCause why history was discarded, while there has been no domain since; else empty
     */
    Pose explain(Pose pose, String restartCause, double nowS) {
        List<String> reasons = faults(nowS);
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

    /** All that the operator should hear of, whether or not there is a domain. */
    List<String> problems(double nowS) {
        List<String> problems = faults(nowS);
        if (nowS > GRACE_S) {
            problems.addAll(waits(nowS));
            problems.addAll(ReceiverSetup.advice(gnss.get().reception(), connection));
            problems.add(can.advice());
        }
        problems.removeIf(String::isEmpty);
        return problems;
    }

    boolean hasEpochs(double nowS) {
        return nowS - gnss.get().lastEpochS() <= EPOCH_SILENCE_S;
    }

    /** Inputs that are missing, and that time alone will not bring. */
    private List<String> faults(double nowS) {
        List<String> faults = new ArrayList<>();
        String gnssProblem = receiver.problem(nowS);
        GnssStage.View view = gnss.get();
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
        GnssStage.View view = gnss.get();
        Shortage shortage = view.reception().shortage();
        boolean current = shortage == Shortage.NO_TIME || hasEpochs(nowS);
        return shortage != null && shortage != Shortage.NO_MEASUREMENTS && current && !isLasting(shortage)
                ? List.of(shortage(view))
                : List.of();
    }

    private static boolean isLasting(@Nullable Shortage shortage) {
        return shortage == Shortage.COMPRESSED_ONLY || shortage == Shortage.SCRAMBLED;
    }

    private String shortage(GnssStage.View view) {
        return String.valueOf(ReceiverSetup.problem(view.reception(), connection));
    }
}
