package io.posebound.output;

import io.posebound.estimation.Corrections;
import io.posebound.estimation.Domain;
import io.posebound.estimation.Pose;
import io.posebound.estimation.Status;
import io.posebound.geo.GpsTime;
import io.posebound.pipeline.PoseRecord;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The JSON pose record: one line of ASCII that ends in a line feed. To fit {@link #MAX_BYTES}, boxes are merged;
 * those of a wide domain are first rounded outward to decimetres. An instance reuses its buffer and serves one thread.
 */
public final class PoseJson {
    /** The longest record, with its line feed. */
    public static final int MAX_BYTES = 1400;

    static final int VERSION = 1;
    static final int MAX_FAULTY = 24;

    private static final int MAX_REASON_BYTES = 1000;
    private static final int MAX_REASON_BYTES_BESIDE_DOMAIN = 300;
    private static final int SATELLITE_NAME_BYTES = 4;

    /** The roads leave this much of a record for the origin and at least one box. */
    private static final int ROOM_FOR_BOXES = 150;

    /** Decimetres would add too much to a domain that is narrower. */
    private static final int COARSE_FROM_CM = 500;

    private static final MathContext RISK_DIGITS = new MathContext(3, RoundingMode.CEILING);

    /** Has room for a first try with the longest boxes. */
    private final Ascii out = new Ascii(4 * MAX_BYTES);

    private final BoxCover cover = new BoxCover();
    private double lastRisk;
    private String lastRiskText = "0";

    /** One record without its line feed. For a stream of records, {@link #encode} spares the allocation. */
    public static String write(PoseRecord record) {
        return StandardCharsets.US_ASCII
                .decode(new PoseJson().encode(record))
                .toString()
                .stripTrailing();
    }

    /**
     * Reads one record. Unknown fields are skipped. It has a domain if it has boxes, whatever its status.
     *
     * @throws IllegalArgumentException with the problem, if the text is not a pose record
     */
    public static PoseRecord read(String line) {
        return PoseJsonReader.read(line);
    }

    /** One record with its line feed, in an array-backed buffer that is valid until the next call. */
    public ByteBuffer encode(PoseRecord record) {
        return encode(record, null);
    }

    /** The same with the states of the links, if they are given. */
    public ByteBuffer encode(PoseRecord record, @Nullable Links links) {
        Pose pose = Rounded.sendable(record.pose());
        Domain domain = pose.domain();
        out.cutTo(0).add("{\"v\":").integer(VERSION);
        out.field("seq").integer(record.seq());
        out.field("status").add('"').add(name(pose.status())).add('"');
        out.field("reason").quoted(pose.reason(), domain == null ? MAX_REASON_BYTES : MAX_REASON_BYTES_BESIDE_DOMAIN);
        GpsTime time = record.time();
        if (time != null) {
            addTime(out, time);
        }
        if (links != null) {
            out.field("links").add("{\"gnss\":\"").add(Links.name(links.gnss()));
            out.add("\",\"can\":\"").add(Links.name(links.can())).add("\"}");
        }
        if (domain == null) {
            return out.add("}\n").buffer();
        }
        estimate(domain);
        evidence(domain);
        roads(domain.roads());
        boxesToTheEnd(domain);
        return out.buffer();
    }

    /** The word for a status in a record. */
    public static String name(Status status) {
        return switch (status) {
            case STARTING -> "starting";
            case OK -> "ok";
            case DEGRADED -> "degraded";
            case FAULT -> "fault";
        };
    }

    /** The word for the corrections in a record. */
    public static String name(Corrections corrections) {
        return switch (corrections) {
            case NONE -> "none";
            case CODE -> "code";
            case CARRIER -> "carrier";
        };
    }

    static void addTime(Ascii out, GpsTime time) {
        out.field("gps_week").integer(time.week());
        out.field("tow").decimal(Math.round(time.towS() * 1e9), 9);
    }

    private void estimate(Domain domain) {
        Rounded rounded = Rounded.of(domain);
        out.field("lat").decimal(rounded.point().latUnits(), Rounded.Place.DECIMALS);
        out.field("lon").decimal(rounded.point().lonUnits(), Rounded.Place.DECIMALS);
        out.field("height").decimal(rounded.point().heightMm(), 3);
        out.field("heading_deg").decimal(rounded.headingCentideg(), 2);
        out.field("heading_bound_deg").decimal(rounded.headingBoundCentideg(), 2);
        out.field("radius_m").decimal(rounded.radiusCm(), 2);
        out.field("along_m").decimal(rounded.alongCm(), 2);
        out.field("across_m").decimal(rounded.acrossCm(), 2);
        boundIfAny("free_radius_m", rounded.freeRadiusCm());
        boundIfAny("height_bound_m", rounded.heightBoundCm());
        out.field("risk").add(riskText(domain.risk()));
        out.field("corrections").add('"').add(name(domain.corrections())).add('"');
    }

    private void boundIfAny(String name, int boundCm) {
        if (boundCm != Rounded.NO_BOUND) {
            out.field(name).decimal(boundCm, 2);
        }
    }

    private void roads(List<String> roads) {
        if (!RoadIds.areSendable(roads)) {
            return;
        }
        int start = out.length();
        out.field("roads");
        for (int i = 0; i < roads.size(); i++) {
            out.add(i == 0 ? '[' : ',').quoted(roads.get(i), 2 * MAX_BYTES);
        }
        if (out.add(']').length() > MAX_BYTES - ROOM_FOR_BOXES) {
            out.cutTo(start);
        }
    }

    private void evidence(Domain domain) {
        hundredthsIfKnown("speed_mps", domain.speedMps());
        hundredthsIfKnown("yaw_rate_deg_s", domain.yawRateDegS());
        hundredthsIfKnown("fix_age_s", domain.fixAgeS());
        out.field("satellites").integer(domain.satellites());
        out.field("faulty").add('[');
        List<String> faulty = domain.faulty();
        for (int i = 0; i < Math.min(faulty.size(), MAX_FAULTY); i++) {
            out.add(i == 0 ? "" : ",").quoted(faulty.get(i), SATELLITE_NAME_BYTES);
        }
        out.add(']');
        out.field("hypotheses").integer(domain.hypotheses());
    }

    private void boxesToTheEnd(Domain domain) {
        Rounded.Place origin = Rounded.Place.of(domain.origin());
        out.field("origin").add('[').decimal(origin.latUnits(), Rounded.Place.DECIMALS);
        out.add(',').decimal(origin.lonUnits(), Rounded.Place.DECIMALS);
        out.add(',').decimal(origin.heightMm(), 3).add(']');
        int start = out.field("boxes").length();
        cover.load(domain.boxes(), origin.shiftM());
        if (fitsWithBoxesAt(start)) {
            return;
        }
        if (cover.spanCm() >= COARSE_FROM_CM) {
            cover.roundOutwardToDecimetres();
        }
        // The other fields leave ROOM_FOR_BOXES, so this ends before the last box.
        while (!fitsWithBoxesAt(start)) {
            int surplus = (out.length() - MAX_BYTES) * cover.count() / (out.length() - start);
            for (int merges = Math.max(1, surplus); merges > 0; merges--) {
                cover.mergeCheapestPair();
            }
        }
    }

    private boolean fitsWithBoxesAt(int start) {
        out.cutTo(start);
        for (int box = 0; box < cover.count(); box++) {
            out.add(box == 0 ? '[' : ',');
            for (int side = 0; side < BoxCover.SIDES; side++) {
                out.add(side == 0 ? '[' : ',').decimal(cover.sideCm(box, side), 2);
            }
            out.add(']');
        }
        return out.add("]}\n").length() <= MAX_BYTES;
    }

    private String riskText(double risk) {
        if (Double.compare(risk, lastRisk) != 0) {
            lastRisk = risk;
            BigDecimal probability = BigDecimal.valueOf(risk < 1 ? Math.max(0, risk) : 1);
            lastRiskText = probability.round(RISK_DIGITS).stripTrailingZeros().toString();
        }
        return lastRiskText;
    }

    private void hundredthsIfKnown(String name, double value) {
        if (Double.isFinite(value)) {
            out.field(name).decimal((int) Math.rint(value * 100), 2);
        }
    }
}
