package io.posebound.geo;

/** An instant on the GPS time scale, in nanoseconds since 1980-01-06. */
public record GpsTime(long nanos) implements Comparable<GpsTime> {
    public static final int SECONDS_PER_WEEK = 604_800;

    private static final long NANOS_PER_SECOND = 1_000_000_000L;
    private static final long NANOS_PER_WEEK = SECONDS_PER_WEEK * NANOS_PER_SECOND;
    private static final long UNIX_SECONDS_AT_EPOCH = 315_964_800L;

    /** The Unix times at which UTC took each leap second since 1999, when GPS time came to lead it by 13 s. */
    private static final long[] LEAPS = {1_136_073_600, 1_230_768_000, 1_341_100_800, 1_435_708_800, 1_483_228_800};

    private static final int LEAP_SECONDS_IN_1999 = 13;

    public static GpsTime of(int week, double towS) {
        return new GpsTime(week * NANOS_PER_WEEK + Math.round(towS * NANOS_PER_SECOND));
    }

    public static GpsTime ofUnixNanos(long unixNanos, int leapSeconds) {
        return new GpsTime(unixNanos + (leapSeconds - UNIX_SECONDS_AT_EPOCH) * NANOS_PER_SECOND);
    }

    public long toUnixNanos(int leapSeconds) {
        return nanos + (UNIX_SECONDS_AT_EPOCH - leapSeconds) * NANOS_PER_SECOND;
    }

    /** GPS time minus UTC from the built-in table, for streams in which the receiver does not state it. */
    public int tabulatedLeapSeconds() {
        int leapSeconds = LEAP_SECONDS_IN_1999;
        for (long leap : LEAPS) {
            if (toUnixNanos(leapSeconds + 1) >= leap * NANOS_PER_SECOND) {
                leapSeconds++;
            }
        }
        return leapSeconds;
    }

    public int week() {
        return (int) Math.floorDiv(nanos, NANOS_PER_WEEK);
    }

    public double towS() {
        return Math.floorMod(nanos, NANOS_PER_WEEK) / 1e9;
    }

    public GpsTime plusSeconds(double seconds) {
        return new GpsTime(nanos + Math.round(seconds * NANOS_PER_SECOND));
    }

    public double secondsSince(GpsTime earlier) {
        return (nanos - earlier.nanos) / 1e9;
    }

    @Override
    public int compareTo(GpsTime other) {
        return Long.compare(nanos, other.nanos);
    }
}
