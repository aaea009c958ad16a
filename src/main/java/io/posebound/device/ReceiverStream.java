package io.posebound.device;

import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.rtcm.RtcmDecoder;
import io.posebound.gnss.sbf.ReceiverReply;
import io.posebound.gnss.sbf.SbfBlock;
import io.posebound.gnss.sbf.SbfDecoder;
import io.posebound.pipeline.Counters;
import io.posebound.pipeline.Intake;

/**
 * Decodes the receiver's bytes and a caster's into one run of messages. The daemon and replay both use it, so the same
 * bytes in the same order give the same messages. One thread feeds it; any may read its counters.
 */
public final class ReceiverStream {
    /** Called on the feeding thread. */
    public interface Listener {
        /** For an epoch, {@code lineS} is the time that the bytes since the last one took on a UART; else zero. */
        void message(GnssMessage message, double lineS);

        default void block(SbfBlock block) {}

        default void reply(ReceiverReply reply) {}
    }

    private final Intake intake;
    private final Listener listener;
    private final SbfDecoder sbf = new SbfDecoder(this::block, this::fromReceiver);
    private final RtcmDecoder rtcm = new RtcmDecoder(this::fromCaster);
    private boolean uart;
    private long blockEnd;
    private long epochEnd;
    private volatile SbfDecoder.Counters counters = sbf.counters();
    private volatile RtcmDecoder.Counters correctionCounters = rtcm.counters();

    public ReceiverStream(Intake intake, Listener listener) {
        this.intake = intake;
        this.listener = listener;
        uart = intake.uart();
        sbf.onReply(this::reply);
    }

    /** Takes the receiver's next bytes. */
    public void feed(byte[] bytes, int length) {
        sbf.feed(bytes, 0, length);
        count();
    }

    /** The receiver's stream has ended, and another may follow. */
    public void flush() {
        sbf.flush();
        count();
    }

    /** Takes a caster's next bytes. None at all mark the start of a connection. */
    public void corrections(byte[] bytes) {
        if (intake.corrections() != Intake.Source.CASTER) {
            return;
        } else if (bytes.length == 0) {
            rtcm.flush();
        } else {
            rtcm.feed(bytes, 0, bytes.length);
        }
        count();
    }

    public SbfDecoder.Counters counters() {
        return counters;
    }

    /** Adds the totals of both streams to those of the health record. */
    public void countIn(Counters totals) {
        totals.add("gnss_blocks", () -> counters.blocks());
        totals.addTrouble("gnss_bytes_skipped", "SBF bytes skipped", () -> counters.skippedBytes());
        totals.addTrouble(
                "gnss_blocks_damaged",
                "SBF blocks damaged",
                () -> counters.damagedBlocks() + counters.malformedBlocks());
        totals.add("rtcm_frames", () -> correctionCounters.frames());
        totals.add("rtcm_epochs", () -> correctionCounters.epochs());
        totals.addTrouble("rtcm_bytes_skipped", "RTCM bytes skipped", () -> correctionCounters.skippedBytes());
    }

    byte[] exportNavigation() {
        return sbf.exportNavigation();
    }

    private void count() {
        counters = sbf.counters();
        correctionCounters =
                intake.corrections() == Intake.Source.RECEIVER ? sbf.correctionCounters() : rtcm.counters();
    }

    private void block(SbfBlock block) {
        blockEnd = block.offset() + block.length();
        listener.block(block);
    }

    private void reply(ReceiverReply reply) {
        uart |= reply.kind() == ReceiverReply.Kind.PROMPT && reply.text().startsWith("COM");
        listener.reply(reply);
    }

    private void fromReceiver(GnssMessage message) {
        double lineS = 0;
        if (message instanceof GnssMessage.Measurements) {
            lineS = uart ? (blockEnd - epochEnd) * intake.secondsPerByte() : 0;
            epochEnd = blockEnd;
        }
        if (intake.corrections() == Intake.Source.CASTER) {
            rtcm.follow(message);
        }
        if (intake.corrections() == Intake.Source.RECEIVER || !(message instanceof GnssMessage.BaseMeasurements)) {
            listener.message(message, lineS);
        }
    }

    private void fromCaster(GnssMessage message) {
        listener.message(message, 0);
    }
}
