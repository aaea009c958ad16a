package io.posebound.input;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
    private static final List<String> KNOWN = List.of("port", "dbc", "antenna_m", "gyro_bias_deg_s");

    @ParameterizedTest
    @CsvSource({"prot,port", "DBC,dbc", "antena,antenna_m", "gyro_bias,gyro_bias_deg_s", "dbc_file,dbc"})
    void shouldFindTheNameThatWasMeant(String typed, String meant) {
        assertEquals(Optional.of(meant), Names.nearest(typed, KNOWN));
    }

    @Test
    void shouldListTheNamesWhenNoneIsClose() {
        assertEquals("Use one of: port, dbc, antenna_m, gyro_bias_deg_s", Names.remedy("colour", KNOWN));
    }

    @Test
    void shouldKeepControlCharactersOutOfMessages() {
        assertEquals("\"a?[2J\"", Names.quote("a\033[2J"));
    }
}
