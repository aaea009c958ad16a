package io.posebound.output.listen;

import com.fasterxml.jackson.databind.JsonNode;
import io.posebound.output.Format;
import io.posebound.output.Links;
import io.posebound.pipeline.PoseRecord;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A decoded datagram. */
sealed interface Message {
    Format format();

    /** Its plain form: a line of JSON, or a line for each NMEA sentence, without the last line feed. */
    String text();

    /** A JSON or binary pose record. */
    record PoseMessage(
            Format format,
            String text,
            PoseRecord record,
            @Nullable Links links) implements Message {}

    record HealthMessage(String text, JsonNode fields) implements Message {
        @Override
        public Format format() {
            return Format.HEALTH;
        }
    }

    record NmeaMessage(List<String> sentences) implements Message {
        @Override
        public Format format() {
            return Format.NMEA;
        }

        @Override
        public String text() {
            return String.join("\n", sentences);
        }

        /** A field of the sentence of this type, counted from 1; empty if there is none. */
        String field(String type, int index) {
            return sentences.stream()
                    .filter(sentence -> sentence.startsWith(type, "$GN".length()))
                    .map(sentence -> sentence.split("[,*]", -1))
                    .filter(fields -> index < fields.length - 1)
                    .map(fields -> fields[index])
                    .findFirst()
                    .orElse("");
        }
    }
}
