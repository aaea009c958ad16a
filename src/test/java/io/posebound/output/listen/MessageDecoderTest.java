package io.posebound.output.listen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.posebound.output.Format;
import io.posebound.output.TestRecords;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MessageDecoderTest {
    static Message decode(String text) {
        return new MessageDecoder().decode(StandardCharsets.UTF_8.encode(text));
    }

    @Test
    void shouldPassTextFormatsOnAsTheyCame() {
        assertEquals(TestRecords.JSON, decode(TestRecords.JSON + "\n").text());
        assertEquals(Format.HEALTH, decode(TestRecords.HEALTH).format());
        assertEquals(
                TestRecords.NMEA.replace("\r", "").strip(),
                decode(TestRecords.NMEA).text());
    }

    @Test
    void shouldTurnABinaryDatagramIntoThePoseRecord() {
        assertEquals(
                TestRecords.JSON.replace("\"lat\"", "\"links\":{\"gnss\":\"up\",\"can\":\"up\"},\"lat\""),
                new MessageDecoder()
                        .decode(ByteBuffer.wrap(TestRecords.binary()))
                        .text());
    }

    @Test
    void shouldRefuseForeignAndDamagedDatagrams() {
        for (String text : List.of("", "hello", "PB", "{}", "$", TestRecords.NMEA.replace("4850", "4851"))) {
            assertThrows(IllegalArgumentException.class, () -> decode(text), text);
        }
    }

    @Property(seed = "6", tries = 500)
    void shouldShowOrRefuseADatagramWithAnyByteChanged(
            @ForAll @IntRange(max = 2) int format, @ForAll @IntRange(max = 9999) int at, @ForAll byte value) {
        byte[] bytes = List.of(TestRecords.JSON, TestRecords.HEALTH, TestRecords.NMEA)
                .get(format)
                .getBytes(StandardCharsets.UTF_8);
        bytes[at % bytes.length] = value;
        Message message;
        try {
            message = new MessageDecoder().decode(ByteBuffer.wrap(bytes));
        } catch (IllegalArgumentException e) {
            assertNotNull(e.getMessage());
            return;
        }
        assertFalse(Rows.of(message).isEmpty());
        assertFalse(message.text().contains("\033"));
    }
}
