package io.posebound.sim.base;

import static io.posebound.sim.TestScenarios.event;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.posebound.evaluation.Reference;
import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.sim.TestScenarios;
import io.posebound.sim.drive.DriveWriter;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.sky.RinexNavigation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Another program's decoders and solver on the simulator's SBF and RTCM: they must find the truth to centimetres. */
class RtklibIT {
    @TempDir
    Path drive;

    private void run(String command) throws IOException, InterruptedException {
        assertEquals(
                0,
                new ProcessBuilder(command.split(" "))
                        .directory(drive.toFile())
                        .redirectErrorStream(true)
                        .redirectOutput(drive.resolve("rtklib.log").toFile())
                        .start()
                        .waitFor(),
                command);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        msm7   | 0   | 'gps', 'galileo', 'qzss' | G,E,J | 0
        msm5   | 1.5 | 'gps', 'glonass'         | G,R   | 0
        msm4   | 0   | 'beidou', 'galileo'      | C,E   | 0
        legacy | 0   | 'gps', 'glonass'         | G,R   | 0
        msm7   | 0   | 'gps', 'galileo'         | G,E   | 20
        """)
    void shouldBeFixedByRtklibUnderAnOpenSky(
            String messages, double heightM, String systems, String letters, double wrongM)
            throws IOException, InterruptedException {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/rnx2rtkp")), "skipped: rtklib is not installed");
        Scenario scenario = TestScenarios.of(
                "duration_s = 30",
                "grid = { blocks = 1, lat = 35, lon = 139 }",
                "walls.height_m = 0",
                "sensors = { rate_hz = 5, antenna_m = [0, 0, 0] }",
                "receiver = { rate_hz = 1, slips_per_min = 0, constellations = [" + systems + "] }",
                "base = { messages = '" + messages + "', antenna_height_m = " + heightM + ", distance_m = 1500 }",
                event("wrong_base_position", 0, "offset_m = " + wrongM));
        DriveWriter.write(scenario, drive);
        Files.writeString(drive.resolve("orbits.nav"), RinexNavigation.of(scenario));
        Files.writeString(
                drive.resolve("rtk.conf"),
                "pos1-tropopt=saas\npos2-gloarmode=on\nant2-postype=rinexhead\nout-timeform=tow\n");
        run("convbin -r sbf -od -os -o rover.obs gnss.sbf");
        run("convbin -r rtcm3 -tr 2024/04/17 11:20:00 -od -os -hd 0/0/0 -o base.obs base.rtcm3");
        run("rnx2rtkp -k rtk.conf -p 2 -f 2 -sys " + letters + " -o fix.pos rover.obs base.obs orbits.nav");

        Reference reference = Reference.read(drive.resolve(DriveWriter.REFERENCE_FILE), note -> {});
        List<String[]> fixes = Files.readAllLines(drive.resolve("fix.pos")).stream()
                .filter(line -> !line.startsWith("%"))
                .map(line -> line.strip().split(" +"))
                .filter(row -> row[5].equals("1"))
                .toList();
        assertTrue(fixes.size() >= 22, Files.readString(drive.resolve("fix.pos")));
        for (String[] row : fixes) {
            Geodetic truth = reference
                    .at(Double.parseDouble(row[0]) * GpsTime.SECONDS_PER_WEEK + Double.parseDouble(row[1]))
                    .position();
            Vec3 errorM = new LocalFrame(truth)
                    .fromGeodetic(new Geodetic(
                            Double.parseDouble(row[2]), Double.parseDouble(row[3]), Double.parseDouble(row[4])));
            assertEquals(0, Math.hypot(errorM.x() - wrongM, errorM.y()), 0.04, errorM::toString);
            // 1006 states the antenna's own place. RTKLIB takes it for the marker's, and adds the height.
            assertEquals(heightM, errorM.z(), 0.08);
        }
    }
}
