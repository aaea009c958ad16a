package io.posebound.output.listen;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrafficTest {
    private final Traffic traffic = new Traffic();

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "joined late, 500 501 502, 0",
        "gaps, 1 2 5 6 1000, 995",
        "out of order, 1 4 2 3 5, 0",
        "late after a long gap, 1 200 199, 197",
        "repeated, 1 3 2 2 3 4, 0",
        "sender restarted, 7 8 0 1 3, 1",
        "wrapped, 4294967294 4294967295 0 2, 1"
    })
    void shouldCountLostDatagrams(String situation, String numbers, long lost) {
        for (String seq : numbers.split(" ")) {
            receive(1, seq);
        }
        assertEquals(lost, traffic.lost(), situation);
    }

    @Test
    void shouldFollowEachSenderApart() {
        for (int i = 0; i < 5; i++) {
            receive(1, String.valueOf(i));
            receive(2, String.valueOf(1000 + i));
        }
        assertEquals(0, traffic.lost());
        assertEquals(10, traffic.received());
    }

    private void receive(int port, String seq) {
        traffic.count(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), port),
                MessageDecoderTest.decode("{\"status\":\"starting\",\"seq\":" + seq + "}"));
    }
}
