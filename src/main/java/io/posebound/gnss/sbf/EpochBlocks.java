package io.posebound.gnss.sbf;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.GnssMessage;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the measurements in whichever form they come. Of a receiver that sends two forms, the fuller one is used. */
final class EpochBlocks {
    /** A form is passed over while a fuller one has come this lately. */
    private static final double PREFERRED_S = 2;

    /** The fullest first. */
    private static final List<Integer> FORMS =
            List.of(SbfBlock.MEAS_EPOCH, SbfBlock.GEN_MEAS_EPOCH, SbfBlock.MEAS3_RANGES, SbfBlock.POLARX2_MEAS_EPOCH);

    private final Consumer<GnssMessage> sink;
    private final Meas3Epochs meas3;
    private final PolaRx2Epochs polaRx2 = new PolaRx2Epochs();
    private @Nullable GpsTime preferredTime;
    private int preferredForm;

    EpochBlocks(Consumer<GnssMessage> sink) {
        this.sink = sink;
        this.meas3 = new Meas3Epochs(sink);
    }

    /** Ignores blocks that have nothing to do with an epoch. */
    void accept(SbfBlock block) throws MalformedBlockException {
        if (block.number() == SbfBlock.MEAS3_DOPPLER) {
            meas3.rates(block);
        } else if (block.number() == SbfBlock.END_OF_MEAS) {
            meas3.release();
        } else if (block.isEpoch() && !isOutranked(block)) {
            if (block.number() == SbfBlock.MEAS3_RANGES) {
                meas3.ranges(block);
            } else {
                boolean old = block.number() == SbfBlock.POLARX2_MEAS_EPOCH;
                GnssMessage message = old ? polaRx2.read(block) : MeasEpochBlock.read(block);
                meas3.supersede(block.time());
                sink.accept(message);
            }
        }
    }

    void flush() {
        meas3.release();
    }

    private boolean isOutranked(SbfBlock block) {
        int form = FORMS.indexOf(block.number());
        GpsTime time = block.time();
        if (form > preferredForm
                && time != null
                && preferredTime != null
                && Math.abs(time.secondsSince(preferredTime)) <= PREFERRED_S) {
            return true;
        }
        preferredForm = form;
        preferredTime = time;
        return false;
    }
}
