package io.posebound.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class OutputsTest {
    @Test
    void shouldNotWaitForAConsumerThatDoesNotRead() throws IOException {
        try (DatagramSocket stuck = consumer(0);
                Outputs outputs = Outputs.open(List.of(spec(stuck.getLocalPort(), null)))) {
            stuck.setReceiveBufferSize(1);
            for (int i = 0; i < 500; i++) {
                outputs.send(TestRecords.example());
            }
            assertEquals(500, outputs.sent() + outputs.dropped());
        }
    }

    @Test
    void shouldReachAConsumerThatRestartsWithTheFirstDatagram() throws IOException {
        DatagramSocket first = consumer(0);
        int port = first.getLocalPort();
        try (Outputs outputs = Outputs.open(List.of(spec(port, null)))) {
            first.close();
            outputs.send(TestRecords.example());
            try (DatagramSocket second = consumer(port)) {
                outputs.send(TestRecords.example());
                // On a busy machine the earlier datagram can still be on its way.
                long seq = PoseJson.read(receive(second)).seq();
                assertEquals(1, seq == 0 ? PoseJson.read(receive(second)).seq() : seq);
            }
        }
    }

    @Test
    void shouldCountDropsOnAMissingInterfaceAndServeTheOtherOutputs() throws IOException {
        try (DatagramSocket consumer = consumer(0);
                Outputs outputs = Outputs.open(List.of(
                        spec(consumer.getLocalPort(), "no-such-if"), spec(consumer.getLocalPort(), "127.0.0.1")))) {
            outputs.send(TestRecords.STARTING);
            assertEquals(List.of(1L, 1L), List.of(outputs.sent(), outputs.dropped()));
            assertTrue(receive(consumer).contains("starting"));
        }
    }

    @Test
    void shouldWorkAgainAfterASendHasFailed() throws IOException {
        try (DatagramSocket consumer = consumer(0);
                Sender sender = new Sender(spec(consumer.getLocalPort(), null))) {
            sender.repair();
            sender.send(ByteBuffer.allocate(70_000));
            sender.repair();
            sender.send(StandardCharsets.UTF_8.encode("again"));
            assertEquals("again", receive(consumer));
            assertEquals(List.of(1L, 1L), List.of(sender.sent(), sender.dropped()));
        }
    }

    @Test
    void shouldAskForPosesAtTheRateOfTheFastestPoseOutput() {
        OutputSpec health = new OutputSpec(Format.HEALTH, Address.DEFAULT, null, 1000, 1);
        OutputSpec slow = new OutputSpec(Format.NMEA, Address.DEFAULT, null, 5, 1);
        assertEquals(5, Outputs.poseRateHz(List.of(health, slow)));
        assertEquals(20, Outputs.poseRateHz(List.of(slow, OutputSpec.DEFAULT)));
        assertEquals(20, Outputs.poseRateHz(List.of(health)));
    }

    private static OutputSpec spec(int port, String networkInterface) {
        return new OutputSpec(Format.JSON, new Address("127.0.0.1", port), networkInterface, 20, 0);
    }

    private static DatagramSocket consumer(int port) throws IOException {
        DatagramSocket socket = new DatagramSocket(port, InetAddress.getByName("127.0.0.1"));
        socket.setSoTimeout(60_000);
        return socket;
    }

    private static String receive(DatagramSocket socket) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
        socket.receive(packet);
        return new String(packet.getData(), 0, packet.getLength(), StandardCharsets.UTF_8);
    }
}
