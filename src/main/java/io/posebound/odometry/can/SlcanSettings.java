package io.posebound.odometry.can;

import java.util.List;

/**
 * How an adapter is to be opened.
 *
 * @param bitrate of the bus in bit/s, one of the dialect's {@link Dialect#bitrates}
 * @param listenOnly whether the adapter must neither acknowledge frames nor signal errors
 */
public record SlcanSettings(Dialect dialect, int bitrate, boolean listenOnly) {
    public static final SlcanSettings DEFAULT = new SlcanSettings(Dialect.AUTO, 500_000, true);

    /** The command sets of adapters. */
    public enum Dialect {
        /** Either of the others, told apart by whether the adapter answers. */
        AUTO,
        /** Answers each command, and opens silently with {@code L}. */
        LAWICEL,
        /** Answers nothing, has no {@code L}, and is silenced with {@code M1}. */
        CANABLE;

        /** The bit rates that the dialect can set. {@link #AUTO} has those on which both others agree. */
        public List<Integer> bitrates() {
            return byCode().stream().filter(rate -> rate > 0).sorted().toList();
        }

        private List<Integer> byCode() {
            return switch (this) {
                case AUTO -> List.of(10_000, 20_000, 50_000, 100_000, 125_000, 250_000, 500_000, 0, 1_000_000);
                case LAWICEL -> List.of(10_000, 20_000, 50_000, 100_000, 125_000, 250_000, 500_000, 800_000, 1_000_000);
                case CANABLE ->
                    List.of(10_000, 20_000, 50_000, 100_000, 125_000, 250_000, 500_000, 750_000, 1_000_000, 83_333);
            };
        }
    }

    public SlcanSettings {
        if (!dialect.bitrates().contains(bitrate)) {
            throw new IllegalArgumentException(dialect + " has no bit rate " + bitrate);
        }
    }

    String bitrateCommand() {
        return "S" + dialect.byCode().indexOf(bitrate) + "\r";
    }
}
