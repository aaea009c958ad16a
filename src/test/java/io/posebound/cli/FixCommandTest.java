package io.posebound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.SharedData;
import io.posebound.estimation.Domain;
import io.posebound.estimation.Status;
import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.gnss.sbf.SbfBlock;
import io.posebound.gnss.sbf.SbfDecoder;
import io.posebound.interval.Box;
import io.posebound.output.PoseJson;
import io.posebound.pipeline.PoseRecord;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FixCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void shouldHoldTheReceiversOwnFixWithFourConstellations() throws IOException {
        List<Domain> domains = assertHoldsReceiversFix("h-leuven");
        assertEquals(11, domains.size());
        assertTrue(domains.stream().allMatch(domain -> domain.radiusM() < 30 && domain.satellites() >= 30));
        assertTrue(err.toString().contains("solved 11 of 12 epochs"));
    }

    @Test
    void shouldHoldTheReceiversOwnFixOnWeakSignalsWithoutIonosphereParameters() throws IOException {
        assertTrue(assertHoldsReceiversFix("india-007").size() >= 37);
        assertTrue(err.toString().contains("GPSIon"));
    }

    @Test
    void shouldFixAlikeFromMeas3AloneAndFromAPackedLog() throws IOException {
        Path plain = SharedData.path("data/sbf/india-005.sbf");
        List<PoseRecord> full = lastRecords(plain, 4109);
        List<PoseRecord> compressed = lastRecords(plain, 4027);

        assertEquals(11, compressed.size());
        for (int index = 0; index < compressed.size(); index++) {
            Vec3 apart = new LocalFrame(full.get(index).pose().domain().point())
                    .fromGeodetic(compressed.get(index).pose().domain().point());
            assertEquals(0, apart.norm(), 0.5);
        }
    }

    /** Of the log's last eleven epochs, without the blocks of one type. */
    private List<PoseRecord> lastRecords(Path log, int without) throws IOException {
        byte[] bytes = Files.readAllBytes(log);
        List<SbfBlock> blocks = new ArrayList<>();
        new SbfDecoder(blocks::add, message -> {}).feed(bytes, 0, bytes.length);
        Path packed = folder.resolve("log.sbf.gz");
        try (OutputStream file = new GZIPOutputStream(Files.newOutputStream(packed))) {
            for (SbfBlock block : blocks) {
                if (block.number() != without
                        && !(block.isEpoch() && block.time().towS() < 130_520)) {
                    file.write(block.bytes());
                }
            }
        }
        out.getBuffer().setLength(0);
        assertEquals(0, fix(packed.toString()));
        return out.toString().lines().map(PoseJson::read).toList();
    }

    @Test
    void shouldSayWhatIsMissing() {
        assertEquals(0, fix(SharedData.path("data/sbf/h-allblocks.sbf").toString()));
        assertTrue(err.toString().contains("MeasEpoch is empty"));
        assertEquals(
                Status.STARTING, PoseJson.read(out.toString().strip()).pose().status());
    }

    @Test
    void shouldRefuseALogWithoutMeasurements() {
        assertEquals(2, fix(SharedData.path("data/sbf/truncated.sbf").toString()));
        assertTrue(err.toString().contains("no MeasEpoch block"));
    }

    @Test
    void shouldRefuseAFileThatIsNotSbf() throws IOException {
        Path text = Files.writeString(folder.resolve("notes.sbf"), "$GPGGA,123519,4807.038,N\n");
        assertEquals(2, fix(text.toString()));
        assertTrue(err.toString().contains("notes.sbf: it holds no whole SBF block"));
        assertEquals("", out.toString());
    }

    @Test
    void shouldRefuseAnAbsentFile() {
        assertEquals(2, fix(folder.resolve("absent.sbf").toString()));
        assertTrue(err.toString().contains("no such file"));
    }

    private List<Domain> assertHoldsReceiversFix(String log) throws IOException {
        Map<Double, Geodetic> fixes = new HashMap<>();
        Files.readAllLines(SharedData.path("data/sbf/" + log + ".pvt.csv")).stream()
                .skip(1)
                .map(row -> Arrays.stream(row.split(",", -1))
                        .limit(5)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .forEach(row -> fixes.put(row[1], new Geodetic(row[2], row[3], row[4])));
        assertEquals(0, fix(SharedData.path("data/sbf/" + log + ".sbf").toString()));
        List<Domain> domains = new ArrayList<>();
        for (PoseRecord record : out.toString().lines().map(PoseJson::read).toList()) {
            Domain domain = record.pose().domain();
            if (domain != null) {
                Vec3 own = new LocalFrame(domain.origin())
                        .fromGeodetic(fixes.get(record.time().towS()));
                assertTrue(domain.boxes().stream()
                        .anyMatch(b -> Box.of(b.eastLo(), b.eastHi(), b.northLo(), b.northHi())
                                .contains(own.x(), own.y())));
                assertEquals(180, domain.headingBoundDeg());
                domains.add(domain);
            }
        }
        return domains;
    }

    private int fix(String log) {
        return Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute("fix", log);
    }
}
