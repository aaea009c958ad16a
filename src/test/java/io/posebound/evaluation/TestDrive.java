package io.posebound.evaluation;

import io.posebound.estimation.Domain.Rectangle;
import io.posebound.estimation.Pose;
import io.posebound.estimation.Status;
import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.output.PoseJson;
import io.posebound.output.TestRecords.Draft;
import io.posebound.pipeline.PoseRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A drive due north at 10 m/s for a minute, across the end of a week, with a row each 0.25 s. */
public final class TestDrive {
    static final LocalFrame FRAME = new LocalFrame(new Geodetic(48.85, 2.35, 80));
    static final GpsTime START = GpsTime.of(2047, 604_760);
    static final double REFERENCE_ERROR_M = 0.1;

    private TestDrive() {}

    static Reference reference() {
        return new Reference(IntStream.rangeClosed(0, 240)
                .mapToObj(i ->
                        new Truth(Truth.secondsOf(START) + i / 4.0, position(i / 4.0, 0, 0), 0, REFERENCE_ERROR_M, 0.5))
                .toList());
    }

    /** Writes the reference, with headings on both sides of north. */
    public static Path writeReference(Path folder) throws IOException {
        List<String> lines =
                new ArrayList<>(List.of("gps_week,tow,lat,lon,height,heading_deg,error_m,heading_error_deg"));
        for (int i = 0; i <= 240; i++) {
            GpsTime time = START.plusSeconds(i / 4.0);
            Geodetic at = position(i / 4.0, 0, 0);
            lines.add(String.format(
                    Locale.ROOT,
                    "%d,%.3f,%.9f,%.9f,%.3f,%s,0.1,0.5",
                    time.week(),
                    time.towS(),
                    at.latDeg(),
                    at.lonDeg(),
                    at.heightM(),
                    i % 2 == 0 ? "359.8" : "0.2"));
        }
        return Files.write(folder.resolve("reference.csv"), lines);
    }

    /** Writes a pose each 0.25 s, all of them the given distance east of the truth. */
    public static Path writePoses(Path file, double eastM) throws IOException {
        return write(
                file,
                IntStream.rangeClosed(0, 240)
                        .mapToObj(i -> draft(i / 4.0, eastM, 0).record())
                        .toList());
    }

    static Path write(Path file, List<PoseRecord> records) throws IOException {
        return Files.write(file, records.stream().map(PoseJson::write).toList());
    }

    /** A domain of 5 m each way around a point that is so far from the truth. */
    static Draft draft(double sinceStartS, double eastM, double northM) {
        Draft draft = new Draft();
        draft.time = START.plusSeconds(sinceStartS);
        draft.point = position(sinceStartS, eastM, northM);
        draft.origin = draft.point;
        draft.headingDeg = 0;
        draft.radiusM = 5;
        draft.alongM = 5;
        draft.acrossM = 5;
        draft.boxes = List.of(new Rectangle(-5, 0, -5, 5), new Rectangle(0, 5, -5, 5));
        return draft;
    }

    static PoseRecord fault(double sinceStartS, String reason) {
        return new PoseRecord(0, START.plusSeconds(sinceStartS), 18, new Pose(Status.FAULT, reason, null));
    }

    private static Geodetic position(double sinceStartS, double eastM, double northM) {
        return FRAME.toGeodetic(new Vec3(eastM, 10 * sinceStartS + northM, 0));
    }
}
