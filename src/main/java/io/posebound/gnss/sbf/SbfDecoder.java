package io.posebound.gnss.sbf;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.Ephemeris;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.rtcm.RtcmDecoder;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A streaming decoder: bytes in, blocks and messages out, each as soon as its last byte is fed. No input makes it throw
 * or grow. One thread uses it, and the callbacks run on that thread.
 */
public final class SbfDecoder {
    private static final int RTCM_3 = 2;
    private static final int CORRECTION = 16;

    private final ReplyFinder replies = new ReplyFinder();
    private final BlockFinder finder = new BlockFinder(this::decode);
    private final RawNavigation raw = new RawNavigation();
    private final NavigationArchive archive = new NavigationArchive();
    private final Consumer<SbfBlock> blocks;
    private final Consumer<GnssMessage> messages;
    private final EpochBlocks epochs;
    private final RtcmDecoder corrections;
    private @Nullable GpsTime lastEpoch;
    private long lastBlockEnd;
    private long malformedBlocks;

    /**
     * Totals since the start.
     *
     * @param blocks those with a good CRC, of any type
     * @param skippedBytes those outside such blocks and replies: noise, other protocols, damaged blocks
     * @param damagedBlocks those that were cut short or failed their CRC
     * @param malformedBlocks those with a good CRC and impossible contents
     */
    public record Counters(long blocks, long skippedBytes, long damagedBlocks, long malformedBlocks) {}

    public SbfDecoder(Consumer<GnssMessage> messages) {
        this(block -> {}, messages);
    }

    /** Every block with a good CRC goes to {@code blocks}, before any message in it goes to {@code messages}. */
    public SbfDecoder(Consumer<SbfBlock> blocks, Consumer<GnssMessage> messages) {
        this.blocks = blocks;
        this.corrections = new RtcmDecoder(messages);
        this.messages = messages.andThen(corrections::follow);
        this.epochs = new EpochBlocks(this.messages);
    }

    /** Sends the receiver's replies and prompts to {@code sink} from now on. */
    public void onReply(Consumer<ReceiverReply> sink) {
        replies.sendTo(sink);
    }

    public void feed(byte[] bytes, int offset, int length) {
        for (int at = offset; at < offset + length; at++) {
            replies.accept(bytes[at]);
            finder.accept(bytes[at]);
            if (!finder.isInBlock()) {
                replies.release();
            }
        }
    }

    /** Gives up and counts a block that has only partly come: at the end of a file, or when the link is lost. */
    public void flush() {
        finder.flush();
        replies.release();
        replies.restart(true);
        epochs.flush();
        corrections.flush();
    }

    public Counters counters() {
        long skippedBytes = Math.max(0, finder.skippedBytes() - replies.replyBytes());
        return new Counters(finder.blocks(), skippedBytes, finder.damagedBlocks(), malformedBlocks);
    }

    /** Of the RTCM 3 in DiffCorrIn blocks. */
    public RtcmDecoder.Counters correctionCounters() {
        return corrections.counters();
    }

    /**
     * The latest ephemerides, ionosphere and leap seconds, as SBF of at most 40 kB. Check it with {@link
     * NavigationArchive#read}; feeding it to a new decoder restores all of it, for the next export too.
     */
    public byte[] exportNavigation() {
        return archive.export();
    }

    private void decode(SbfBlock block) {
        replies.blockEnded(block.offset() - lastBlockEnd);
        lastBlockEnd = block.offset() + block.length();
        blocks.accept(block);
        GpsTime stamp = block.time();
        try {
            epochs.accept(block);
            if (block.isEpoch()) {
                lastEpoch = stamp;
            } else if (block.number() == SbfBlock.RF_STATUS) {
                messages.accept(RfStatusBlock.read(block));
            } else if (block.number() == SbfBlock.DIFF_CORR_IN) {
                decodeCorrection(block, stamp);
            } else if (stamp != null) {
                // Without the full week of a stamp, a truncated week could only be guessed.
                decodeNavigation(block, stamp);
            }
        } catch (MalformedBlockException e) {
            malformedBlocks++;
        }
    }

    private void decodeCorrection(SbfBlock block, @Nullable GpsTime stamp) {
        if (stamp != null) {
            corrections.setTime(stamp);
        }
        if (block.u1(SbfBlock.BODY) == RTCM_3) {
            corrections.frame(block.bytes(), CORRECTION, block.length() - CORRECTION);
        }
    }

    private void decodeNavigation(SbfBlock block, GpsTime stamp) throws MalformedBlockException {
        raw.accept(block, stamp, (message, sources) -> publish(message, stamp, sources));
        GnssMessage message =
                switch (block.number()) {
                    case SbfBlock.GPS_NAV -> NavigationBlocks.gps(block, stamp, Constellation.GPS);
                    case SbfBlock.QZS_NAV -> NavigationBlocks.gps(block, stamp, Constellation.QZSS);
                    case SbfBlock.GLO_NAV -> NavigationBlocks.glonass(block, stamp);
                    case SbfBlock.GAL_NAV -> NavigationBlocks.galileo(block, stamp);
                    case SbfBlock.BDS_NAV -> NavigationBlocks.beidou(block, stamp);
                    case SbfBlock.GPS_ION -> NavigationBlocks.ionosphere(block, stamp);
                    case SbfBlock.GPS_UTC -> NavigationBlocks.utc(block, stamp);
                    case SbfBlock.RECEIVER_TIME -> NavigationBlocks.receiverTime(block, stamp);
                    default -> null;
                };
        if (message != null) {
            publish(message, stamp, List.of(block));
        }
    }

    private void publish(GnssMessage message, GpsTime stamp, List<SbfBlock> sources) {
        if (message instanceof Ephemeris ephemeris && !ephemeris.isPlausible()) {
            malformedBlocks++;
            return;
        }
        archive.keep(message, stamp, sources, lastEpoch);
        messages.accept(message);
    }
}
