package io.posebound.output;

import io.posebound.estimation.Corrections;
import io.posebound.estimation.Domain;
import io.posebound.estimation.Domain.Rectangle;
import io.posebound.estimation.Pose;
import io.posebound.estimation.Status;
import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.pipeline.HealthRecord;
import io.posebound.pipeline.HealthRecord.LinkState;
import io.posebound.pipeline.PoseRecord;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The records that the documentation uses as examples, and their bytes. */
public final class TestRecords {
    public static final GpsTime TIME = GpsTime.of(1590, 396_012.35);
    public static final Links LINKS_UP = new Links(LinkState.UP, LinkState.UP);
    public static final PoseRecord STARTING = new PoseRecord(0, null, 18, new Pose(Status.STARTING, "no time", null));

    public static final String JSON = "{\"v\":1,\"seq\":247,\"status\":\"ok\",\"reason\":\"\",\"gps_week\":1590,"
            + "\"tow\":396012.35,\"lat\":48.83969696,\"lon\":2.3887391,\"height\":80.518,\"heading_deg\":65.75,"
            + "\"heading_bound_deg\":2.5,\"radius_m\":6.4,\"along_m\":6.1,\"across_m\":2.9,\"free_radius_m\":7.5,"
            + "\"height_bound_m\":1.2,\"risk\":0.001,\"corrections\":\"code\","
            + "\"speed_mps\":8.33,\"yaw_rate_deg_s\":-1.25,\"fix_age_s\":0.35,\"satellites\":5,\"faulty\":[\"G05\"],"
            + "\"hypotheses\":1,\"roads\":[\"4711\",\"4712\"],"
            + "\"origin\":[48.8397,2.3887,80],\"boxes\":[[-2.5,3.25,-3.1,1],[3.25,8.7,-1.4,2.6]]}";

    private static final String UP_TO_THE_ANNEX = "50420101000000f70d59cf615418cb800f01010201000000"
            + "00000001231b76a0000000000e3ced3600013a8619af00fa0000028000000262000001223f50624dd2f1a9fc"
            + "0341ff83000000230005000100000001231b77d0000000000e3cddf0"
            + "00013880ffffff06fffffeca000000010000023f0000019a023f046000aa023a4705";

    /** What release 0.1.0 sends for the example. */
    public static final String BINARY_HEX_WITHOUT_ANNEX = UP_TO_THE_ANNEX + "b45e5be3";

    /** Packed from the documented layout with Python's struct and zlib, not by the code under test. */
    public static final String BINARY_HEX = UP_TO_THE_ANNEX + "01000002ee0000007801020434373131043437313230cb9da7";

    public static final String NMEA = """
            $GNRMC,135957.350,A,4850.381818,N,00223.324346,E,16.19,65.75,010710,,,D*73\r
            $GNGGA,135957.350,4850.381818,N,00223.324346,E,2,05,,80.52,M,0.0,M,,*5A\r
            $GNHDT,65.75,T*2A\r
            $GNGST,135957.350,,2.88,1.38,65.75,1.73,2.69,0.41*69\r
            """;

    public static final String HEALTH = "{\"v\":1,\"type\":\"health\",\"seq\":12,\"gps_week\":1590,\"tow\":396012.35,"
            + "\"uptime_s\":12.5,\"gnss\":{\"state\":\"up\",\"age_s\":0.35,\"opens\":1},"
            + "\"can\":{\"state\":\"absent\",\"opens\":0},\"satellites\":7,\"solves\":{\"count\":24,\"cut_short\":1,"
            + "\"last_ms\":21.5,\"median_ms\":18,\"p99_ms\":40.25,\"max_ms\":41},"
            + "\"counters\":{\"can_frames\":0,\"gnss_blocks\":96}}";

    private TestRecords() {}

    /** The domain of the examples, to be changed field by field. */
    public static final class Draft {
        public Geodetic point = new Geodetic(48.83969696, 2.3887391, 80.518);
        public double headingDeg = 65.75;
        public double headingBoundDeg = 2.5;
        public double radiusM = 6.4;
        public double alongM = 6.1;
        public double acrossM = 2.9;
        public double risk = 0.001;
        public Geodetic origin = new Geodetic(48.8397, 2.3887, 80);
        public List<Rectangle> boxes = List.of(new Rectangle(-2.5, 3.25, -3.1, 1), new Rectangle(3.25, 8.7, -1.4, 2.6));
        public double speedMps = 8.33;
        public double fixAgeS = 0.35;
        public List<String> faulty = List.of("G05");
        public double freeRadiusM = 7.5;
        public double heightBoundM = 1.2;
        public Corrections corrections = Corrections.CODE;
        public List<String> roads = List.of("4711", "4712");
        public String reason = "";
        public GpsTime time = TIME;
        public long seq = 247;

        public Domain domain() {
            return new Domain(
                    point,
                    headingDeg,
                    headingBoundDeg,
                    radiusM,
                    alongM,
                    acrossM,
                    risk,
                    origin,
                    boxes,
                    speedMps,
                    -1.25,
                    fixAgeS,
                    5,
                    faulty,
                    1,
                    freeRadiusM,
                    heightBoundM,
                    corrections,
                    roads);
        }

        public PoseRecord record() {
            return new PoseRecord(
                    seq, time, 15, new Pose(reason.isEmpty() ? Status.OK : Status.DEGRADED, reason, domain()));
        }
    }

    public static PoseRecord example() {
        return new Draft().record();
    }

    public static byte[] binary() {
        return HexFormat.of().parseHex(BINARY_HEX);
    }

    public static HealthRecord health() {
        return health(Map.of("gnss_blocks", 96L, "can_frames", 0L));
    }

    static HealthRecord health(Map<String, Long> counters) {
        return new HealthRecord(
                TIME,
                12.5,
                new HealthRecord.Link(LinkState.UP, 0.35, 1),
                new HealthRecord.Link(LinkState.ABSENT, Double.POSITIVE_INFINITY, 0),
                7,
                new HealthRecord.Solves(24, 1, 21.5, 18, 40.25, 41),
                new TreeMap<>(counters));
    }

    static String text(ByteBuffer datagram) {
        return StandardCharsets.UTF_8.decode(datagram).toString();
    }
}
