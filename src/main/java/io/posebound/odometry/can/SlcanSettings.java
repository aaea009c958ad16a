package io.posebound.odometry.can;

import java.util.List;
import java.util.Optional;

/**
 * How an adapter is to be opened.
 *
 * @param bitrate of the bus in bit/s, one of the dialect's {@link Dialect#bitrates}
 * @param listenOnly whether the adapter must neither acknowledge frames nor signal errors
 */
public record SlcanSettings(Dialect dialect, int bitrate, boolean listenOnly) {
    public static final SlcanSettings DEFAULT = new SlcanSettings(Dialect.AUTO, 500_000, true);

    static final String NOT_SILENT = "silence on the bus is not assured: a stock CANable acknowledges frames,"
            + " and at a wrong bitrate sends error frames. Flash other firmware (Elmue or WeAct), and set [can]"
            + " dialect = \"elmue\" or \"weact\"";

    /** The command sets of adapters. */
    public enum Dialect {
        /** LAWICEL or CANable, told apart by whether the adapter answers. */
        AUTO,
        /** Answers each command, and opens silently with {@code L}. */
        LAWICEL,
        /** A CANable's stock firmware. It answers nothing, and is never silent: opening overwrites {@code M1}. */
        CANABLE,
        /** The same, with the model stated. */
        CANABLE1,
        CANABLE2,
        /** Other firmware for such boards, which answers each command and honours {@code M1}. */
        ELMUE,
        WEACT;

        boolean isStock() {
            return this == CANABLE || this == CANABLE1 || this == CANABLE2;
        }

        boolean honoursMode() {
            return this == ELMUE || this == WEACT;
        }

        /** The bit rates that the dialect can set. {@link #AUTO} has those on which all others agree. */
        public List<Integer> bitrates() {
            return byCode().stream().filter(rate -> rate > 0).sorted().toList();
        }

        private List<Integer> byCode() {
            int seventh =
                    switch (this) {
                        case AUTO, CANABLE2 -> 0;
                        case CANABLE, CANABLE1 -> 750_000;
                        case LAWICEL, ELMUE, WEACT -> 800_000;
                    };
            int ninth = this == CANABLE || this == CANABLE2 ? 83_333 : 0;
            return List.of(10_000, 20_000, 50_000, 100_000, 125_000, 250_000, 500_000, seventh, 1_000_000, ninth);
        }
    }

    public SlcanSettings {
        if (!dialect.bitrates().contains(bitrate)) {
            throw new IllegalArgumentException(dialect + " has no bit rate " + bitrate);
        }
    }

    /** What can be said of the bus's safety before the adapter has been heard. */
    public Optional<String> warning() {
        if (needsModel()) {
            return Optional.of("the adapter is not opened: one CANable model takes the command for " + bitrate
                    + " bit/s" + " for another rate, and would disturb the bus. Set [can] dialect = \"canable"
                    + (bitrate == 750_000 ? 1 : 2) + "\" if that is the model");
        } else if (!listenOnly) {
            return Optional.of(
                    "[can] listen_only is false: the adapter will acknowledge frames and signal errors on the bus");
        } else if (dialect == Dialect.AUTO) {
            return Optional.of("unless the adapter is a LAWICEL one, " + NOT_SILENT);
        }
        return dialect.isStock() ? Optional.of(NOT_SILENT) : Optional.empty();
    }

    /** Whether the two CANable models would set different rates, and it is not known which one this is. */
    boolean needsModel() {
        return dialect == Dialect.CANABLE && !Dialect.AUTO.bitrates().contains(bitrate);
    }

    String bitrateCommand() {
        return "S" + dialect.byCode().indexOf(bitrate) + "\r";
    }
}
