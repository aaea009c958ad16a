package io.posebound.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressTest {
    @ParameterizedTest
    @CsvSource({"127.0.0.1:5005, 127.0.0.1, 5005", "[::1]:1, ::1, 1", "planner.example:65535, planner.example, 65535"})
    void shouldReadHostAndPort(String text, String host, int port) {
        assertEquals(new Address(host, port), Address.parse(text));
        assertEquals(text, Address.parse(text).toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "5005",
                "host",
                ":5005",
                "::1:5005",
                "a:0",
                "a:65536",
                "127.0.1:5",
                "1.2.3.256:5",
                "udp://a:5"
            })
    void shouldRefuseWhatIsNoAddress(String text) {
        assertThrows(IllegalArgumentException.class, () -> Address.parse(text));
    }
}
