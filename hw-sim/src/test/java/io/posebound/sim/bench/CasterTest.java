package io.posebound.sim.bench;

import static io.posebound.sim.TestScenarios.event;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.sim.TestScenarios;
import io.posebound.sim.scenario.Scenario;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The caster on its loopback port. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CasterTest {
    private static final String LOGIN = "Authorization: Basic YmVuY2g6bm90LWEtc2VjcmV0\r\n";
    private static final String VERSION_2 = "Ntrip-Version: Ntrip/2.0\r\n";
    private static final String FRAME = "\323\0\1xCRC";
    private static final byte[] BLOCK = (" ".repeat(16) + FRAME + "?").getBytes(ISO_8859_1);
    private static final String CLOSED = "<closed>";

    private TcpLine line;
    private Caster caster;
    private Wire wire;
    private SocketChannel client;
    private double timeS;

    private void connect(String keys, String request) throws IOException {
        Scenario scenario = TestScenarios.of("caster = { " + keys + " }", event("caster_unplugged", 5));
        line = new TcpLine();
        caster = new Caster(scenario.devices().caster());
        wire = new Wire(line, caster, scenario.events(), Wire.Faults.CASTER);
        client = SocketChannel.open(new InetSocketAddress(
                "127.0.0.1", Integer.parseInt(line.address().replaceFirst(".*:", ""))));
        client.write(ISO_8859_1.encode(request));
        client.configureBlocking(false);
        while (!wire.inUse()) {
            wire.serve(timeS);
        }
    }

    @AfterEach
    void close() throws IOException {
        client.close();
        line.close();
    }

    private String readUntil(String end) throws IOException {
        StringBuilder text = new StringBuilder();
        while (!text.toString().endsWith(end)) {
            wire.serve(timeS);
            wire.flush();
            ByteBuffer buffer = ByteBuffer.allocate(1);
            text.append(client.read(buffer) < 0 ? CLOSED : ISO_8859_1.decode(buffer.flip()));
        }
        return text.toString();
    }

    @ParameterizedTest
    @CsvSource({"ntrip1, OTHER, SOURCETABLE 200", "ntrip2, OTHER, HTTP/1.1 404", "ntrip1, BASE, HTTP/1.0 401"})
    void shouldRefuseAndHangUp(String protocol, String mount, String status) throws IOException {
        connect("protocol = '" + protocol + "'", "GET /" + mount + " HTTP/1.1\r\n" + VERSION_2 + "\r\n");
        assertTrue(readUntil(CLOSED).startsWith(status));
    }

    @Test
    void shouldSendChunksOnceItKnowsThePosition() throws IOException {
        connect("needs_gga = true", "GET /BASE HTTP/1.1\r\n" + VERSION_2 + LOGIN + "\r\n");
        assertTrue(readUntil("\r\n\r\n").contains("chunked"));
        assertEquals(0, caster.serve(BLOCK).length);
        caster.answer("$GPGGA,112000.00,4712.0,N,00930.0,E,1,10,1.0,450.0,M,0.0,M,,*00");
        wire.send(caster.serve(BLOCK));
        assertEquals("7\r\n" + FRAME + "\r\n", readUntil("CRC\r\n"));
    }

    @Test
    void shouldBeSilentWhileUnpluggedAndDropItsClientAfterwards() throws IOException {
        connect("protocol = 'ntrip1'", "GET /BASE HTTP/1.0\r\n" + LOGIN + "\r\n");
        assertEquals("ICY 200 OK\r\n", readUntil("\n"));
        wire.send(caster.serve(BLOCK));
        assertEquals(FRAME, readUntil("CRC"));
        wire.serve(6);
        wire.send(caster.serve(BLOCK));
        wire.flush();
        assertEquals(0, client.read(ByteBuffer.allocate(1)));
        timeS = 9;
        assertEquals(CLOSED, readUntil(CLOSED));
    }
}
