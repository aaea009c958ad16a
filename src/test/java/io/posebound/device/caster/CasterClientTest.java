package io.posebound.device.caster;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.SharedData;
import io.posebound.geo.Geodetic;
import io.posebound.gnss.Rtklib;
import io.posebound.gnss.rtcm.RtcmWriter;
import io.posebound.host.ManualClock;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against casters on loopback. The test plays the caster, between the client's steps. */
@Timeout(120)
class CasterClientTest implements CasterClient.Listener {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final byte[] FRAME = RtcmWriter.position(1);

    private final ManualClock clock = new ManualClock();
    private final ByteArrayOutputStream stream = new ByteArrayOutputStream();
    private final List<AutoCloseable> open = new CopyOnWriteArrayList<>();
    private Supplier<SSLSocketFactory> tls = () -> (SSLSocketFactory) SSLSocketFactory.getDefault();
    private int connections;

    @Override
    public void connected() {
        connections++;
    }

    @Override
    public void received(byte[] bytes, int length) {
        stream.write(bytes, 0, length);
    }

    @AfterEach
    void close() throws Exception {
        for (AutoCloseable each : open) {
            each.close();
        }
    }

    private <T extends AutoCloseable> T opened(T resource) {
        open.add(resource);
        return resource;
    }

    private CasterClient client(String url, int port, String password) {
        CasterClient client = new CasterClient(
                CasterAddress.parse(url.replace("PORT", "" + port)),
                new Credentials("me", password),
                () -> new Geodetic(35.5, 139.5, 40),
                this,
                clock,
                tls);
        open.add(client::finish);
        return client;
    }

    private static void runUntil(CasterClient client, BooleanSupplier done) {
        while (!done.getAsBoolean()) {
            assertFalse(Thread.currentThread().isInterrupted(), client::problem);
            client.run();
        }
    }

    /** Lets the client rest until it calls again. */
    private Socket answer(CasterClient client, ServerSocket server) throws IOException {
        double beforeS;
        do {
            beforeS = clock.nowS();
            client.run();
        } while (clock.nowS() > beforeS);
        return opened(server.accept());
    }

    private static String readTo(Socket socket, String end) throws IOException {
        StringBuilder text = new StringBuilder();
        while (text.indexOf(end) < 0) {
            int next = socket.getInputStream().read();
            if (next < 0) {
                throw new EOFException();
            }
            text.append((char) next);
        }
        return text.toString();
    }

    /** Returns the request. */
    private static String reply(Socket socket, String head, byte[] body) throws IOException {
        String request = readTo(socket, "\r\n\r\n");
        socket.getOutputStream().write(head.getBytes(StandardCharsets.US_ASCII));
        socket.getOutputStream().write(body);
        return request;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ICY 200 OK\r\n",
                "HTTP/1.1 200 OK\r\n\r\n",
                "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n19\r\n"
            })
    void shouldLogInAndRepeatItsPosition(String head) throws IOException {
        ServerSocket server = opened(new ServerSocket(0, 1, LOOPBACK));
        CasterClient client = client("ntrip://127.0.0.1:PORT/BASE", server.getLocalPort(), "secret");
        Socket caster = answer(client, server);
        String request = reply(caster, head, FRAME);
        runUntil(client, () -> stream.size() == FRAME.length);

        assertTrue(request.startsWith("GET /BASE HTTP/1.1\r\n") && request.contains("Basic bWU6c2VjcmV0\r\n"), request);
        assertArrayEquals(FRAME, stream.toByteArray());
        assertTrue(readTo(caster, "\r\n").startsWith("$GPGGA,221320.00,3530.000000,N,13930.000000,E,1,"));
        clock.park(CasterClient.GGA_EVERY_S);
        client.run();
        assertTrue(readTo(caster, "\r\n").startsWith("$GPGGA,221330.00,"));
    }

    @Test
    void shouldFallBackToVersion1AndBackOffWhenRefused() throws IOException {
        ServerSocket server = opened(new ServerSocket(0, 1, LOOPBACK));
        CasterClient client = client("ntrip://127.0.0.1:PORT/BASE", server.getLocalPort(), "secret");
        List<Double> callsS = new ArrayList<>();
        for (int call = 0; call < 9; call++) {
            Socket caster = answer(client, server);
            callsS.add(clock.nowS());
            String request =
                    reply(caster, call == 0 ? "HTTP/1.0 400 Bad Request\r\n" : "HTTP/1.0 401 secret\r\n", new byte[0]);
            assertEquals(call == 0, request.contains("Ntrip/2.0"));
            client.run();
        }

        assertEquals(List.of(0.0, 1.0, 3.0, 7.0, 15.0, 31.0, 63.0, 123.0, 183.0), callsS);
        assertTrue(client.problem().contains("/BASE refuses the user")
                && !client.problem().contains("secret"));
    }

    @Test
    void shouldCallASilentStreamAgainAndNeverWriteToIt() throws IOException {
        ServerSocket server = opened(new ServerSocket(0, 1, LOOPBACK));
        CasterClient client = client("tcp://127.0.0.1:PORT", server.getLocalPort(), "secret");
        Socket first = answer(client, server);
        first.getOutputStream().write(FRAME);
        runUntil(client, () -> stream.size() == FRAME.length);
        clock.park(CasterClient.SILENCE_S + 1);
        client.run();

        assertTrue(client.problem().endsWith("sends nothing"));
        assertEquals(-1, first.getInputStream().read());
        answer(client, server).getOutputStream().write(FRAME);
        runUntil(client, () -> stream.size() == 2 * FRAME.length);
        assertNull(client.problem());
        assertEquals(2, connections);
    }

    @Test
    void shouldNameAStreamOfAnotherFormat() throws IOException {
        ServerSocket server = opened(new ServerSocket(0, 1, LOOPBACK));
        CasterClient client = client("tcp://127.0.0.1:PORT", server.getLocalPort(), "secret");
        answer(client, server).getOutputStream().write(new byte[1000]);
        runUntil(client, () -> stream.size() == 1000);
        clock.park(CasterClient.SILENCE_S + 1);
        client.run();

        assertTrue(client.problem().contains("other than RTCM 3"));
    }

    @Test
    void shouldLogInOverTlsOnlyToATrustedCasterOfThatName(@TempDir Path folder) throws Exception {
        SSLContext context = selfSigned(folder.resolve("keys.p12"));
        ServerSocket server = opened(context.getServerSocketFactory().createServerSocket(0, 1, LOOPBACK));

        assertEquals("", overTls(server, "127.0.0.1"));
        tls = context::getSocketFactory;
        assertEquals("", overTls(server, "localhost"));
        assertTrue(overTls(server, "127.0.0.1").contains("Authorization"));
        assertArrayEquals(FRAME, stream.toByteArray());
    }

    /** The request that the caster got to see. */
    private String overTls(ServerSocket server, String host) {
        CompletableFuture<String> request = CompletableFuture.supplyAsync(() -> {
            try {
                return reply(opened(server.accept()), "ICY 200 OK\r\n", FRAME);
            } catch (IOException e) {
                return "";
            }
        });
        CasterClient client = client("ntrips://" + host + ":PORT/BASE", server.getLocalPort(), "secret");
        runUntil(client, () -> client.problem() != null || stream.size() == FRAME.length);
        assertTrue(client.problem() == null || client.problem().contains("fails TLS"), client::problem);
        client.finish();
        return request.join();
    }

    private static SSLContext selfSigned(Path file) throws IOException, InterruptedException, GeneralSecurityException {
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        new ProcessBuilder(
                        keytool,
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=caster",
                        "-ext",
                        "SAN=ip:127.0.0.1",
                        "-storepass",
                        "testing",
                        "-keystore",
                        file.toString())
                .start()
                .waitFor();
        KeyStore store = KeyStore.getInstance(file.toFile(), "testing".toCharArray());
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(store, "testing".toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }

    @ParameterizedTest
    @CsvSource({
        "ntripc://me:secret@:PORT/BASE, ntrip://127.0.0.1:PORT/BASE, secret, ''",
        "ntripc://me:secret@:PORT/BASE, ntrip://127.0.0.1:PORT/BASE, wrong, refuses the user or password",
        "ntripc://me:secret@:PORT/BASE, ntrip://127.0.0.1:PORT/OTHER, secret, has no such mount point",
        "tcpsvr://:PORT, tcp://127.0.0.1:PORT, secret, ''"
    })
    void shouldWorkWithRtklibsCaster(String served, String url, String password, String problem) throws Exception {
        byte[] recording = Files.readAllBytes(SharedData.path("data/rtcm/kamakura-base.rtcm3"));
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, LOOPBACK)) {
            port = free.getLocalPort();
        }
        Process caster = Rtklib.start("str2str", "-out", served.replace("PORT", "" + port));
        open.add(caster::destroyForcibly);
        CasterClient client = client(url, port, password);
        if (!problem.isEmpty()) {
            runUntil(client, () -> String.valueOf(client.problem()).contains(problem));
            assertEquals(0, stream.size());
            return;
        }
        // It drops what comes before a client is in, and does not tell when one is.
        while (stream.size() == 0) {
            caster.getOutputStream().write(FRAME);
            caster.getOutputStream().flush();
            client.run();
            Thread.sleep(20);
        }
        caster.getOutputStream().write(recording, 0, 30_000);
        caster.getOutputStream().flush();
        String expected = new String(recording, 0, 30_000, StandardCharsets.ISO_8859_1);
        runUntil(client, () -> stream.toString(StandardCharsets.ISO_8859_1).endsWith(expected));

        assertNull(client.problem());
    }
}
