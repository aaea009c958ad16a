package io.posebound.output;

import io.posebound.estimation.Corrections;
import io.posebound.estimation.Domain;
import io.posebound.estimation.Status;
import io.posebound.geo.GpsTime;
import io.posebound.pipeline.PoseRecord;
import java.nio.ByteBuffer;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * Writes a pose as the NMEA 0183 sentences RMC, GGA, HDT and GST, in one datagram. Without a domain and a time they are
 * marked invalid and hold no position. An instance serves one thread.
 */
final class PoseNmea {
    /** GST has room only for standard deviations. The ellipse of three of them encloses the domain. */
    private static final double SIGMAS_PER_BOUND = 3;

    /** Consumers take quality 4 for centimetres. A wider domain from carrier phase is sent as a float solution. */
    private static final double MAX_FIXED_RADIUS_M = 0.3;

    /** NMEA cannot state a heading's bound, so a heading that is less sure than this is left out. */
    private static final double MAX_HEADING_BOUND_DEG = 30;

    /** A wider bound says nothing about a road, and would make GST too long. */
    private static final double MAX_HEIGHT_BOUND_M = 10_000;

    /** With an older fix the pose is marked as dead reckoning. */
    private static final double MAX_FIX_AGE_S = 5;

    /** Covers the rounding of the position to 1e-6 minutes. */
    private static final double POSITION_ROUNDING_M = 0.002;

    private static final double HEIGHT_ROUNDING_M = 0.005;
    private static final double TIME_ROUNDING_S = 0.0005;
    private static final double KNOTS_PER_MPS = 3600.0 / 1852;
    private static final long MICROMINUTES_PER_DEG = 60_000_000;

    private final Ascii out = new Ascii(PoseJson.MAX_BYTES);
    private int sentenceStart;

    /** The datagram, in a buffer that is valid until the next call. */
    ByteBuffer encode(PoseRecord record) {
        GpsTime time = record.time();
        LocalDateTime utc = time == null ? null : utc(time, record.leapSeconds());
        Domain domain = utc == null ? null : Rounded.sendable(record.pose()).domain();
        // NMEA cannot say that the map is in doubt, so a degraded pose goes with the bound that does without it.
        boolean free =
                domain != null && record.pose().status() == Status.DEGRADED && domain.freeRadiusM() >= domain.radiusM();
        out.cutTo(0);
        rmc(utc, domain);
        gga(utc, domain, free);
        // In this order: for an HDT that follows a GST, gpsd 3.22 gives its clients broken JSON.
        hdt(domain);
        gst(utc, domain, free);
        return out.buffer();
    }

    private static LocalDateTime utc(GpsTime time, int leapSeconds) {
        long millis = Math.floorDiv(time.toUnixNanos(leapSeconds) + 500_000, 1_000_000);
        return LocalDateTime.ofEpochSecond(
                Math.floorDiv(millis, 1000), Math.floorMod(millis, 1000) * 1_000_000, ZoneOffset.UTC);
    }

    private void rmc(@Nullable LocalDateTime utc, @Nullable Domain domain) {
        begin("RMC");
        timeOfDay(utc);
        if (domain == null) {
            out.add(",V,,,,,,,");
        } else {
            // The standard allows the status A only with the modes A and D.
            out.add(isDeadReckoning(domain) ? ",V," : ",A,");
            position(domain);
            out.add(',');
            if (Double.isFinite(domain.speedMps())) {
                out.fixed((int) Math.rint(Math.abs(domain.speedMps()) * KNOTS_PER_MPS * 100), 2);
            }
            out.add(',');
            direction(domain, domain.speedMps() < 0 ? 180 : 0);
            out.add(',');
        }
        if (utc != null) {
            out.padded(utc.getDayOfMonth(), 2).padded(utc.getMonthValue(), 2).padded(utc.getYear() % 100, 2);
        }
        out.add(",,,").add(domain == null ? 'N' : mode(domain));
        end();
    }

    /**
     * There is no geoid model here: the altitude is the ellipsoidal height and the separation 0, so their sum is right.
     */
    private void gga(@Nullable LocalDateTime utc, @Nullable Domain domain, boolean free) {
        begin("GGA");
        timeOfDay(utc);
        if (domain == null) {
            out.add(",,,,,0,00,,,M,,M,,");
        } else {
            out.add(',');
            position(domain);
            out.add(',')
                    .add(quality(domain, free ? domain.freeRadiusM() : domain.radiusM()))
                    .add(',')
                    .padded(Math.min(domain.satellites(), 99), 2);
            out.add(",,").fixed((int) Math.rint(domain.point().heightM() * 100), 2);
            out.add(",M,0.0,M,,");
        }
        end();
    }

    private void gst(@Nullable LocalDateTime utc, @Nullable Domain domain, boolean free) {
        begin("GST");
        timeOfDay(utc);
        if (domain == null) {
            out.add(",,,,,,,");
        } else {
            double travelM = Double.isFinite(domain.speedMps()) ? Math.abs(domain.speedMps()) * TIME_ROUNDING_S : 0;
            double marginM = travelM + POSITION_ROUNDING_M;
            Ellipse sigmas = free
                    ? Ellipse.circle(domain.freeRadiusM(), marginM, SIGMAS_PER_BOUND)
                    : Ellipse.around(domain, marginM, SIGMAS_PER_BOUND);
            out.add(",,").fixed(sigmas.majorCm(), 2).add(',').fixed(sigmas.minorCm(), 2);
            out.add(',').fixed(sigmas.majorAxisCentideg(), 2);
            out.add(',')
                    .fixed(sigmas.northCm(), 2)
                    .add(',')
                    .fixed(sigmas.eastCm(), 2)
                    .add(',');
            if (domain.heightBoundM() < MAX_HEIGHT_BOUND_M) {
                out.fixed(Rounded.up((domain.heightBoundM() + HEIGHT_ROUNDING_M) / SIGMAS_PER_BOUND, 100), 2);
            }
        }
        end();
    }

    private void hdt(@Nullable Domain domain) {
        begin("HDT");
        if (domain != null) {
            direction(domain, 0);
        }
        out.add(",T");
        end();
    }

    private void direction(Domain domain, double turnDeg) {
        if (domain.headingBoundDeg() <= MAX_HEADING_BOUND_DEG) {
            out.fixed(Math.floorMod(Math.round((domain.headingDeg() + turnDeg) * 100), 36_000), 2);
        }
    }

    private static char mode(Domain domain) {
        if (isDeadReckoning(domain)) {
            return 'E';
        }
        return domain.corrections() == Corrections.NONE ? 'A' : 'D';
    }

    private static char quality(Domain domain, double radiusM) {
        if (isDeadReckoning(domain)) {
            return '6';
        }
        return switch (domain.corrections()) {
            case NONE -> '1';
            case CODE -> '2';
            case CARRIER -> radiusM <= MAX_FIXED_RADIUS_M ? '4' : '5';
        };
    }

    private static boolean isDeadReckoning(Domain domain) {
        return domain.fixAgeS() > MAX_FIX_AGE_S;
    }

    private void position(Domain domain) {
        angle(domain.point().latDeg(), 2, 'N', 'S');
        out.add(',');
        angle(Math.IEEEremainder(domain.point().lonDeg(), 360), 3, 'E', 'W');
    }

    /** Degrees and minutes, rounded as a whole so that the minutes never read 60. */
    private void angle(double degrees, int degreeDigits, char positive, char negative) {
        long microminutes = Math.round(Math.abs(degrees) * MICROMINUTES_PER_DEG);
        long ofDegree = microminutes % MICROMINUTES_PER_DEG;
        out.padded(microminutes / MICROMINUTES_PER_DEG, degreeDigits).padded(ofDegree / 1_000_000, 2);
        out.add('.').padded(ofDegree % 1_000_000, 6).add(',').add(degrees < 0 ? negative : positive);
    }

    private void timeOfDay(@Nullable LocalDateTime utc) {
        if (utc != null) {
            out.padded(utc.getHour(), 2).padded(utc.getMinute(), 2).padded(utc.getSecond(), 2);
            out.add('.').padded(utc.getNano() / 1_000_000, 3);
        }
    }

    private void begin(String type) {
        sentenceStart = out.length();
        out.add("$GN").add(type).add(',');
    }

    private void end() {
        int checksum = 0;
        for (int i = sentenceStart + 1; i < out.length(); i++) {
            checksum ^= out.at(i);
        }
        out.add('*').hex(checksum, 2).add("\r\n");
    }
}
