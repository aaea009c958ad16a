package io.posebound.output.listen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.posebound.input.InputException;
import io.posebound.output.Address;
import io.posebound.output.Format;
import io.posebound.output.OutputSpec;
import io.posebound.output.Outputs;
import io.posebound.output.PoseJson;
import io.posebound.output.TestRecords;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Broadcast and multicast are held to the loopback interface. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ListenerTest {
    private final StringWriter remarks = new StringWriter();

    @ParameterizedTest
    @CsvSource({"127.0.0.1, JSON,", "127.255.255.255, BINARY,", "239.255.50.5, JSON, lo"})
    void shouldReceiveWhatAnOutputSends(String host, Format format, String joinOn) throws IOException {
        assumeTrue(NetworkInterface.getByName("lo") != null, "skipped: no Linux loopback interface");
        try (Listener listener = new Listener(new Address(host, 0), joinOn);
                Outputs outputs = Outputs.open(
                        List.of(new OutputSpec(format, new Address(host, listener.port()), "lo", 20, 0)))) {
            outputs.send(TestRecords.example());
            assertEquals(0, outputs.dropped());
            assertEquals(
                    TestRecords.example().pose(),
                    PoseJson.read(head(listener, 1).get(0)).pose());
        }
    }

    @Test
    void shouldPrintRecordsAloneAndRemarkOnTheRest() throws IOException {
        String later = TestRecords.JSON.replace("247", "250");
        try (Listener listener = new Listener(new Address("127.0.0.1", 0), null);
                DatagramSocket sender = new DatagramSocket(0, InetAddress.getByName("127.0.0.1"))) {
            for (String text : List.of(TestRecords.JSON, "noise", "noise", later)) {
                byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
                sender.send(new DatagramPacket(bytes, bytes.length, sender.getLocalAddress(), listener.port()));
            }
            assertEquals(List.of(TestRecords.JSON, later), head(listener, 2));
        }
        assertEquals(
                List.of(
                        "posebound: skipping what cannot be read: not a posebound datagram",
                        "posebound: lost 2 datagrams"),
                remarks.toString().lines().toList());
    }

    @Test
    void shouldExplainAPortThatIsTaken() throws IOException {
        try (Listener first = new Listener(new Address("127.0.0.1", 0), null)) {
            Address taken = new Address("127.0.0.1", first.port());
            Exception failure = assertThrows(IOException.class, () -> new Listener(taken, null));
            assertTrue(failure.getMessage().contains("a port of its own"));
        }
    }

    @Test
    void shouldRefuseAnInterfaceThatIsUnknownOrOfNoUse() {
        assertThrows(InputException.class, () -> new Listener(new Address("239.255.50.5", 0), "no-such-if"));
        assertThrows(InputException.class, () -> new Listener(new Address("127.0.0.1", 0), "lo"));
    }

    /** Reads as {@code head} would: the pipe breaks after so many lines, and that must end the listener. */
    private List<String> head(Listener listener, int lines) throws IOException {
        StringWriter printed = new StringWriter();
        PrintWriter pipe = new PrintWriter(printed) {
            @Override
            public boolean checkError() {
                return printed.toString().lines().count() >= lines;
            }
        };
        listener.printRecords(pipe, new PrintWriter(remarks));
        return printed.toString().lines().toList();
    }
}
