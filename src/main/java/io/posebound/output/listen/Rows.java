package io.posebound.output.listen;

import com.fasterxml.jackson.databind.JsonNode;
import io.posebound.estimation.Domain;
import io.posebound.geo.GpsTime;
import io.posebound.output.Links;
import io.posebound.output.PoseJson;
import io.posebound.pipeline.PoseRecord;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Puts messages into words, as the labelled rows of the live view. */
final class Rows {
    private static final DateTimeFormatter UTC = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd HH:mm:ss.SSS 'UTC'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    record Row(String label, String text) {}

    private Rows() {}

    static List<Row> of(Message message) {
        if (message instanceof Message.PoseMessage pose) {
            return pose(pose.record());
        }
        if (message instanceof Message.HealthMessage health) {
            return health(health.fields());
        }
        return nmea((Message.NmeaMessage) message);
    }

    static Row links(Links links) {
        return new Row("Links", "GNSS " + Links.name(links.gnss()) + ", CAN " + Links.name(links.can()));
    }

    private static List<Row> pose(PoseRecord record) {
        List<Row> rows = new ArrayList<>();
        String reason = record.pose().reason();
        rows.add(new Row("Status", PoseJson.name(record.pose().status()) + (reason.isEmpty() ? "" : ": " + reason)));
        GpsTime time = record.time();
        rows.add(new Row("Time", time == null ? "not known yet" : time(time, record.leapSeconds())));
        Domain domain = record.pose().domain();
        if (domain != null) {
            rows.addAll(domain(domain));
        }
        return rows;
    }

    private static String time(GpsTime time, int leapSeconds) {
        return UTC.format(Instant.EPOCH.plusNanos(time.toUnixNanos(leapSeconds))) + " (GPS week " + time.week() + ", "
                + number(time.towS(), 3) + " s)";
    }

    private static List<Row> domain(Domain domain) {
        String position = number(domain.point().latDeg(), 8) + ", "
                + number(domain.point().lonDeg(), 8) + ", height "
                + number(domain.point().heightM(), 2)
                + (Double.isNaN(domain.heightBoundM()) ? "" : " +/- " + number(domain.heightBoundM(), 2)) + " m";
        String free = Double.isNaN(domain.freeRadiusM())
                ? "none yet"
                : number(domain.freeRadiusM(), 2) + " m, on the map or off it";
        String heading = domain.headingBoundDeg() >= 180
                ? "unknown"
                : number(domain.headingDeg(), 2) + " +/- " + number(domain.headingBoundDeg(), 2) + " deg";
        String bounds = "radius " + number(domain.radiusM(), 2) + " m, along " + number(domain.alongM(), 2)
                + " m, across " + number(domain.acrossM(), 2) + " m";
        String shape = count(domain.boxes().size(), "box", "boxes") + " in "
                + count(domain.hypotheses(), "place", "places") + ", risk "
                + String.format(Locale.ROOT, "%.3g", domain.risk());
        String motion = Double.isNaN(domain.speedMps())
                ? "no odometry"
                : number(domain.speedMps(), 2) + " m/s, yaw rate " + number(domain.yawRateDegS(), 2) + " deg/s";
        String satellites = domain.satellites() + " used " + number(domain.fixAgeS(), 1) + " s ago"
                + (domain.faulty().isEmpty() ? "" : ", faulty: " + String.join(" ", domain.faulty()));
        return List.of(
                new Row("Position", position),
                new Row("Heading", heading),
                new Row("Bounds", bounds),
                new Row("Free radius", free),
                new Row("Domain", shape),
                new Row("Roads", domain.roads().isEmpty() ? "not named" : String.join(" ", domain.roads())),
                new Row("Corrections", PoseJson.name(domain.corrections())),
                new Row("Motion", motion),
                new Row("Satellites", satellites));
    }

    private static List<Row> health(JsonNode health) {
        JsonNode solves = health.path("solves");
        String counters = health.path("counters").properties().stream()
                .filter(counter -> counter.getValue().asLong() != 0)
                .map(counter -> counter.getKey() + "=" + counter.getValue().asLong())
                .collect(Collectors.joining(" "));
        List<Row> rows = new ArrayList<>();
        rows.add(new Row("Uptime", number(health.path("uptime_s").asDouble(), 0) + " s"));
        rows.add(new Row(
                "GNSS",
                link(health.path("gnss")) + ", " + health.path("satellites").asInt() + " satellites"));
        rows.add(new Row("CAN", link(health.path("can"))));
        if (health.has("base")) {
            rows.add(new Row("Base", link(health.path("base"))));
        }
        for (String threat : List.of("spoofing", "jamming")) {
            if (health.path(threat).asBoolean()) {
                rows.add(new Row("Warning", "the receiver reports " + threat));
            }
        }
        health.findValuesAsText("warning").forEach(warning -> rows.add(new Row("Warning", warning)));
        rows.add(new Row(
                "Solves",
                solves.path("count").asLong() + " ("
                        + solves.path("cut_short").asLong() + " cut short), median "
                        + number(solves.path("median_ms").asDouble(), 1) + " ms, 99 % "
                        + number(solves.path("p99_ms").asDouble(), 1) + " ms, max "
                        + number(solves.path("max_ms").asDouble(), 1) + " ms"));
        rows.add(new Row("Counters", counters.isEmpty() ? "all zero" : counters));
        return rows;
    }

    private static String link(JsonNode link) {
        return link.path("state").asText("unknown")
                + (link.has("age_s")
                        ? ", data " + number(link.path("age_s").asDouble(), 1) + " s ago"
                        : ", no data yet")
                + ", opened " + count(link.path("opens").asLong(), "time", "times");
    }

    private static List<Row> nmea(Message.NmeaMessage nmea) {
        String clock = nmea.field("RMC", 1).replaceFirst("(\\d\\d)(\\d\\d)(.*)", "$1:$2:$3 UTC");
        Row time = new Row("Time", clock.isEmpty() ? "not known yet" : clock);
        if (nmea.field("RMC", 3).isEmpty()) {
            return List.of(new Row("Status", "no fix"), time);
        }
        String heading = nmea.field("HDT", 1);
        String up = nmea.field("GST", 8).isEmpty() ? "" : ", up " + nmea.field("GST", 8) + " m";
        return List.of(
                new Row("Status", quality(nmea.field("GGA", 6))),
                time,
                new Row("Position", angle(nmea, 3) + ", " + angle(nmea, 5) + ", height " + nmea.field("GGA", 9) + " m"),
                new Row("Heading", heading.isEmpty() ? "unknown" : heading + " deg"),
                new Row("Sigma", "north " + nmea.field("GST", 6) + " m, east " + nmea.field("GST", 7) + " m" + up),
                new Row("Motion", nmea.field("RMC", 7).isEmpty() ? "no odometry" : nmea.field("RMC", 7) + " knots"),
                new Row("Satellites", nmea.field("GGA", 7) + " used"));
    }

    private static String quality(String code) {
        return switch (code) {
            case "2" -> "fix with code corrections";
            case "4", "5" -> "fix with carrier corrections";
            case "6" -> "fix by dead reckoning";
            default -> "fix";
        };
    }

    private static String angle(Message.NmeaMessage nmea, int field) {
        return nmea.field("RMC", field).replaceFirst("(\\d+)(\\d\\d\\..*)", "$1 $2' ") + nmea.field("RMC", field + 1);
    }

    private static String count(long count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }

    static String number(double value, int decimals) {
        return Double.isNaN(value) ? "?" : String.format(Locale.ROOT, "%." + decimals + "f", value);
    }
}
