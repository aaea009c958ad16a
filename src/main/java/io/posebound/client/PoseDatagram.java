package io.posebound.client;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * One binary datagram of posebound.
 *
 * <pre>{@code
 * channel.receive(buffer.clear());
 * PoseDatagram pose = PoseDatagram.decode(buffer.flip());
 * pose.domain().ifPresent(domain -> use(domain.point(), domain.radiusM()));
 * }</pre>
 *
 * @param seq the running number, which wraps after 2^32 - 1
 * @param reason why the status is not {@link Status#OK}
 * @param time when the pose holds; empty until known
 * @param domain present when the status is {@link Status#OK} or {@link Status#DEGRADED}
 */
public record PoseDatagram(
        long seq, Status status, String reason, Optional<Time> time, Link gnss, Link can, Optional<Domain> domain) {

    /**
     * Reads the bytes between the buffer's position and its limit, and leaves the buffer as it is.
     *
     * @throws MalformedDatagramException if they are cut, damaged, or of another format or version
     */
    public static PoseDatagram decode(ByteBuffer datagram) throws MalformedDatagramException {
        return Decoder.decode(datagram);
    }

    /** How far a pose can be relied on. */
    public enum Status {
        /** No domain yet. */
        STARTING,
        /** The domain holds the true pose at the stated risk. */
        OK,
        /** The domain holds, but is past the alert limit or does without the map. */
        DEGRADED,
        /** Inputs are missing or contradictory: no domain. */
        FAULT
    }

    /** The state of one of the daemon's serial links, at most a second ago. */
    public enum Link {
        /** Not reported yet, or a state that is newer than this decoder. */
        UNKNOWN,
        /** Valid data arrives. */
        UP,
        /** The port is open, but no valid data has come lately. */
        SILENT,
        /** The port does not exist. */
        ABSENT,
        /** The daemon may not open the port. */
        FORBIDDEN,
        /** Another program holds the port. */
        BUSY
    }

    /** What of a base station's measurements a domain rests on. With any, positions are in the base's datum. */
    public enum Corrections {
        /** Nothing, or a kind that is newer than this decoder. */
        NONE,
        /** Its pseudoranges. */
        CODE,
        /** Its carrier phase. */
        CARRIER
    }

    /**
     * An instant.
     *
     * @param gpsNanos on the GPS time scale, since 1980-01-06
     * @param leapSeconds GPS time minus UTC
     */
    public record Time(long gpsNanos, int leapSeconds) {
        private static final long NANOS_PER_WEEK = 604_800_000_000_000L;
        private static final Instant GPS_EPOCH = Instant.ofEpochSecond(315_964_800L);

        /** The full GPS week. */
        public int gpsWeek() {
            return (int) (gpsNanos / NANOS_PER_WEEK);
        }

        /** Seconds into the GPS week. */
        public double towS() {
            return (gpsNanos % NANOS_PER_WEEK) / 1e9;
        }

        /** The same instant in UTC. */
        public Instant utc() {
            return GPS_EPOCH.plusNanos(gpsNanos).minusSeconds(leapSeconds);
        }
    }

    /** A position on WGS 84, with its height above the ellipsoid. */
    public record Position(double latDeg, double lonDeg, double heightM) {}

    /** A horizontal box in the east-north-up frame of {@link Domain#origin}. */
    public record Box(double eastLoM, double eastHiM, double northLoM, double northHiM) {}

    /**
     * A point estimate with the bounds that hold the true pose.
     *
     * @param point on the road surface under the middle of the rear axle
     * @param headingDeg clockwise from true north
     * @param headingBoundDeg its half-width; 180 when unknown
     * @param radiusM bounds the horizontal error of the point
     * @param alongM bounds that error along the heading
     * @param acrossM bounds that error across the heading
     * @param risk the probability, under the error model, that the domain misses the truth
     * @param speedMps negative in reverse; NaN when unknown
     * @param yawRateDegS counter-clockwise positive; NaN when unknown
     * @param fixAgeS the age of the newest GNSS epoch used; NaN when unknown
     * @param satellites how many were used at that epoch
     * @param faulty satellites found faulty, named as in RINEX: G05
     * @param hypotheses how many separate places remain possible
     * @param boxes together they cover the domain
     * @param freeRadiusM bounds the horizontal error without assuming the vehicle on the map; NaN while there is none
     * @param heightBoundM bounds the error of the point's height; NaN while there is none
     * @param roads the ids of all roads of the map that the domain touches; empty if they are not known or too many
     */
    public record Domain(
            Position point,
            double headingDeg,
            double headingBoundDeg,
            double radiusM,
            double alongM,
            double acrossM,
            double risk,
            double speedMps,
            double yawRateDegS,
            double fixAgeS,
            int satellites,
            List<String> faulty,
            int hypotheses,
            Position origin,
            List<Box> boxes,
            double freeRadiusM,
            double heightBoundM,
            Corrections corrections,
            List<String> roads) {

        /** A domain with no free radius, height bound, corrections or roads. */
        public Domain(
                Position point,
                double headingDeg,
                double headingBoundDeg,
                double radiusM,
                double alongM,
                double acrossM,
                double risk,
                double speedMps,
                double yawRateDegS,
                double fixAgeS,
                int satellites,
                List<String> faulty,
                int hypotheses,
                Position origin,
                List<Box> boxes) {
            this(
                    point,
                    headingDeg,
                    headingBoundDeg,
                    radiusM,
                    alongM,
                    acrossM,
                    risk,
                    speedMps,
                    yawRateDegS,
                    fixAgeS,
                    satellites,
                    faulty,
                    hypotheses,
                    origin,
                    boxes,
                    Double.NaN,
                    Double.NaN,
                    Corrections.NONE,
                    List.of());
        }
    }
}
