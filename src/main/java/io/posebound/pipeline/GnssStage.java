package io.posebound.pipeline;

import io.posebound.estimation.MapVicinity;
import io.posebound.estimation.TimedEpoch;
import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import io.posebound.gnss.EpochReport;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.RangeEpoch;
import io.posebound.gnss.RangeMaker;
import io.posebound.gnss.Reception;
import io.posebound.odometry.Calibration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * From the receiver's messages to fixes: clock alignment, corrected ranges, and the GPS-map solver. It sees the steps
 * in time, so it also begins each era. One thread drives it; any may read {@link #view} and the counters.
 */
final class GnssStage {
    /** A base sends about once a second, and its position as seldom as every 30 s. */
    private static final double BASE_SILENCE_S = 10;

    /** RFStatus comes once a second. */
    private static final double INTERFERENCE_LIFE_S = 5;

    /**
     * What the other stages need to know, published as a whole so that an era never meets another's alignment.
     *
     * @param era null until the model is there
     * @param alignment null until known
     * @param lastEpochS when the newest epoch came
     */
    record View(
            @Nullable Era<?, ?> era,
            @Nullable Alignment alignment,
            int leapSeconds,
            Reception reception,
            double lastEpochS) {}

    final AtomicLong epochs = new AtomicLong();
    final AtomicLong droppedEpochs = new AtomicLong();
    final AtomicLong restarts = new AtomicLong();

    final LinkMonitor base = new LinkMonitor("", BASE_SILENCE_S);

    private final RangeMaker ranges;
    private final Supplier<Aligner> aligners;
    private final Supplier<@Nullable Calibration> learnt;
    private final Consumer<Era.Fix<?>> fixes;
    private Aligner aligner;
    private @Nullable Era<?, ?> era;
    private int leapSeconds;
    private double lastEpochS = Double.NEGATIVE_INFINITY;
    private volatile View view;
    private volatile @Nullable Stamped<GnssMessage.Interference> interference;
    private volatile @Nullable Vec3 nearEcef;

    GnssStage(
            RangeMaker ranges,
            Supplier<Aligner> aligners,
            Supplier<@Nullable Calibration> learnt,
            Consumer<Era.Fix<?>> fixes) {
        this.aligners = aligners;
        this.learnt = learnt;
        this.fixes = fixes;
        this.ranges = ranges;
        view = new View(null, null, 0, ranges.reception(), lastEpochS);
        aligner = aligners.get();
    }

    View view() {
        return view;
    }

    /** What the receiver has lately said of the spectrum; null if nothing. */
    GnssMessage.@Nullable Interference interference(double nowS) {
        Stamped<GnssMessage.Interference> latest = interference;
        return latest == null || nowS - latest.timeS() > INTERFERENCE_LIFE_S ? null : latest.value();
    }

    /** Roughly where the antenna last was; null before the first ranges. */
    @Nullable
    Vec3 nearEcef() {
        return nearEcef;
    }

    void start(Model model) {
        if (model.map() != null) {
            ranges.hint(MapVicinity.of(model.map(), model.settings().vehicle()));
        }
        begin(model, "");
        publish();
    }

    /** Forgets the history and the alignment, after a time step that the epochs do not show. */
    void restart(String cause) {
        aligner = aligners.get();
        endEra(cause);
        publish();
    }

    void accept(GnssMessage message, double stampS, double nowS) {
        Alignment place = null;
        if (message instanceof GnssMessage.Measurements measurements) {
            place = align(measurements.time(), stampS);
        } else if (message instanceof GnssMessage.Interference reported) {
            interference = new Stamped<>(reported, stampS);
        } else if (message instanceof GnssMessage.BaseMeasurements) {
            if (base.report(stampS).opens() == 0) {
                base.opened();
            }
            base.valid(stampS);
        }
        EpochReport report = ranges.accept(message);
        RangeEpoch epoch = report == null ? null : report.ranges();
        if (epoch != null) {
            nearEcef = epoch.nearEcef();
        }
        publish();
        if (place != null && nowS - stampS > Schedule.MAX_EPOCH_WAIT_S) {
            droppedEpochs.incrementAndGet();
        } else if (epoch != null && place != null && era != null) {
            Era.Fix<?> fix = era.solve(new TimedEpoch(place.timeS(), place.errorS(), epoch));
            if (fix != null) {
                fixes.accept(fix);
            }
        }
    }

    private @Nullable Alignment align(GpsTime tag, double stampS) {
        epochs.incrementAndGet();
        Aligner.Observation observation = aligner.observe(tag, stampS);
        if (observation.stepped()) {
            endEra("a step of the receiver's time");
        }
        if (observation.epoch() != null || aligner.current() == null) {
            lastEpochS = stampS;
            leapSeconds = ranges.leapSeconds(tag);
        } else {
            droppedEpochs.incrementAndGet();
        }
        // Making the ranges can take long the first time, and a false domain must not outlive a step by that.
        publish();
        return observation.epoch();
    }

    private void endEra(String cause) {
        restarts.incrementAndGet();
        if (era != null) {
            begin(era.model(), cause);
        }
    }

    private void begin(Model model, String cause) {
        Calibration latest = learnt.get();
        era = new Era<>(model, model.method().apply(latest == null ? model.hint() : latest), cause);
    }

    private void publish() {
        view = new View(era, aligner.current(), leapSeconds, ranges.reception(), lastEpochS);
    }
}
