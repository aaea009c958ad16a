package io.posebound.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.posebound.estimation.Pose;
import io.posebound.estimation.Status;
import io.posebound.geo.GpsTime;
import io.posebound.pipeline.PoseRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.ConnectException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Feeds a gpsd of its own, on loopback ports, and reads what gpsd's clients get. */
@Timeout(120)
class GpsdIT {
    private static final Path GPSD = Path.of("/usr/sbin/gpsd");
    private static final String HOST = "127.0.0.1";

    /** The newest report of each class. */
    private final Map<String, JsonNode> reports = new HashMap<>();

    private GpsTime time = GpsTime.of(2425, 259_218);

    @Test
    void shouldGiveGpsdTheFixAndWithdrawItWithTheDomain() throws IOException, InterruptedException {
        assumeTrue(Files.isExecutable(GPSD), "skipped: gpsd is not installed");
        Address feed = new Address(HOST, freeUdpPort());
        int port = freeTcpPort();
        Process gpsd = new ProcessBuilder(GPSD.toString(), "-N", "-n", "-S", String.valueOf(port), "udp://" + feed)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (Socket client = connect(port);
                Outputs outputs = Outputs.open(List.of(OutputSpec.of(Format.NMEA, feed)))) {
            client.getOutputStream()
                    .write("?WATCH={\"enable\":true,\"json\":true};\n".getBytes(StandardCharsets.UTF_8));
            BufferedReader in =
                    new BufferedReader(new InputStreamReader(client.getInputStream(), StandardCharsets.UTF_8));

            feedUntil(
                    outputs,
                    TestRecords.example().pose(),
                    in,
                    () -> reports.keySet().containsAll(Set.of("ATT", "GST"))
                            && mode() == 3
                            && reports.get("TPV").has("track"));

            JsonNode fix = reports.get("TPV");
            assertEquals("2026-07-01T00:0", fix.path("time").asText().substring(0, 15));
            assertEquals(48.83969696, fix.path("lat").asDouble(), 1e-8);
            assertEquals(2.3887391, fix.path("lon").asDouble(), 1e-8);
            assertEquals(80.52, fix.path("altHAE").asDouble());
            assertEquals(8.33, fix.path("speed").asDouble(), 0.005);
            assertEquals(65.75, reports.get("ATT").path("heading").asDouble());
            assertEquals(2.88, reports.get("GST").path("major").asDouble());

            feedUntil(outputs, new Pose(Status.FAULT, "no odometry", null), in, () -> mode() == 1);
        } finally {
            gpsd.destroyForcibly().waitFor();
        }
    }

    private int mode() {
        return reports.containsKey("TPV") ? reports.get("TPV").path("mode").asInt() : 0;
    }

    private void feedUntil(Outputs outputs, Pose pose, BufferedReader in, BooleanSupplier done)
            throws IOException, InterruptedException {
        while (!done.getAsBoolean()) {
            if (in.ready()) {
                JsonNode report = PoseJsonReader.object(in.readLine());
                reports.put(report.path("class").asText(), report);
            } else {
                time = time.plusSeconds(0.05);
                outputs.send(new PoseRecord(0, time, 18, pose));
                Thread.sleep(50);
            }
        }
    }

    private static Socket connect(int port) throws IOException, InterruptedException {
        while (true) {
            try {
                return new Socket(HOST, port);
            } catch (ConnectException e) {
                Thread.sleep(50);
            }
        }
    }

    private static int freeUdpPort() throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getByName(HOST))) {
            return socket.getLocalPort();
        }
    }

    private static int freeTcpPort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getByName(HOST))) {
            return socket.getLocalPort();
        }
    }
}
