package io.posebound.device.caster;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Geodetic;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The protocol's texts, without a socket. */
class NtripTest {
    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    @ParameterizedTest
    @CsvSource({
        "ntrip://caster.example/A_1, ntrip://caster.example:2101/A_1",
        "NTRIPS://caster.example/A/, ntrips://caster.example:443/A",
        "tcp://[::1]:9000, tcp://[::1]:9000"
    })
    void shouldReadAddresses(String text, String full) {
        assertEquals(full, CasterAddress.parse(text).toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ntrip://me:secret@h/A",
                "ntrip://me:secret",
                "ntrip://h:2101",
                "tcp://h",
                "tcp://h:1/A",
                "ntrip://h:70000/A",
                "ntrip://h/A B",
                "http://h/A"
            })
    void shouldRefuseOtherAddressesWithoutRepeatingThem(String text) {
        assertFalse(assertThrows(IllegalArgumentException.class, () -> CasterAddress.parse(text))
                .getMessage()
                .contains("secret"));
    }

    @Test
    void shouldNotPrintCredentials() {
        assertEquals("Credentials[hidden]", new Credentials("me", "secret").toString());
    }

    @Test
    void shouldCarryMinutesThatRoundUpIntoTheDegrees() {
        String gga = NtripRequest.gga(new Geodetic(-33.9999999999, -7.5, 12.34), 3_723_000_000_000L);

        assertEquals(
                "$GPGGA,010203.00,3400.000000,S,00730.000000,W,1,10,1.0,12.3,M,0.0,M,,*",
                gga.substring(0, gga.length() - 4));
        assertEquals(
                gga.substring(1, gga.indexOf('*')).chars().reduce(0, (a, b) -> a ^ b),
                Integer.parseInt(gga.substring(gga.indexOf('*') + 1).strip(), 16));
    }

    @Property(seed = "1", tries = 200)
    void shouldUnwrapChunksHoweverTheyArrive(
            @ForAll @Size(max = 300) byte[] data,
            @ForAll @IntRange(min = 1, max = 40) int chunk,
            @ForAll @IntRange(min = 1, max = 90) int read)
            throws CasterException {
        StringBuilder wire = new StringBuilder("HTTP/1.1 200 OK\r\nTransfer-Encoding: Chunked\r\n\r\n");
        for (int at = 0; at < data.length; at += chunk) {
            int length = Math.min(chunk, data.length - at);
            wire.append(String.format(
                    "%X;a=b\r\n%s\r\n", length, new String(data, at, length, StandardCharsets.ISO_8859_1)));
        }
        NtripResponse response = new NtripResponse(false);
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        for (int at = 0; at < wire.length(); at += read) {
            byte[] part = bytes(wire.substring(at, Math.min(wire.length(), at + read)));
            response.accept(part, part.length, stream);
        }

        assertArrayEquals(data, stream.toByteArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SOURCETABLE 200 OK                             | has no such mount point
            HTTP/1.1 200 OK~Content-Type: gnss/sourcetable | has no such mount point
            HTTP/1.1 404 Not Found                         | has no such mount point
            HTTP/1.0 401 Unauthorized                      | refuses the user or password
            ERROR - Bad Password                           | refuses the user or password
            HTTP/1.1 302 Found                             | redirects
            HTTP/1.1 503 secret                            | answers with status 503
            HTTP/1.1 200 OK~Content-Type: text/html        | answers with a web page
            secret                                         | does not answer in NTRIP
            """)
    void shouldExplainARefusalInItsOwnWords(String answer, String problem) {
        byte[] wire = bytes(answer.replace("~", "\r\n") + "\r\n\r\n");
        String message = assertThrows(
                        CasterException.class,
                        () -> new NtripResponse(false).accept(wire, wire.length, new ByteArrayOutputStream()))
                .getMessage();

        assertTrue(message.startsWith(problem) && !message.contains("secret"), message);
    }

    @Test
    void shouldRefuseAnEndlessLine() {
        byte[] wire = new byte[NtripResponse.LONGEST_LINE + 1];

        assertThrows(
                CasterException.class,
                () -> new NtripResponse(false).accept(wire, wire.length, new ByteArrayOutputStream()));
    }
}
