package io.posebound.map.read;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.posebound.input.Names;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** One pass over a map in JSON: any number of values in a row, which RFC 8142's record separator may precede. */
record JsonFile(Import job, JsonParser parser) {
    static final int MAX_NESTING = 64;

    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            // Python writes NaN for an empty cell of a table.
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_NESTING)
                    .maxStringLength(Import.MAX_VALUE_CHARS)
                    .build())
            .build();

    /** Reads from before the first token. */
    interface Pass<T> {
        T read(JsonFile file) throws IOException;
    }

    static <T> T scan(Import job, Pass<T> pass) throws IOException {
        try (JsonParser parser = JSON.createParser(new WithoutSeparators(job.openText()))) {
            JsonFile file = new JsonFile(job, parser);
            job.at(file::line);
            T result = pass.read(file);
            job.atWholeFile();
            return result;
        } catch (StreamConstraintsException e) {
            throw job.error(
                    "the JSON is nested more than " + MAX_NESTING + " deep, or holds an overlong value",
                    "Check that it is GeoJSON");
        } catch (JsonProcessingException e) {
            if (e.getOriginalMessage().startsWith("Unexpected end-of-input")) {
                throw job.error("the file ends in the middle of the JSON", "Copy or export it again");
            }
            String cause = e.getOriginalMessage().replaceAll("(?s)(: | \\(for |\n).*", "");
            throw job.error("not valid JSON (" + cause + ")", "Correct it, or export it again");
        }
    }

    String line() {
        return "line " + parser.currentLocation().getLineNr();
    }

    /** Moves to the value of the object's next member that is not null, and gives its name. Null at its end. */
    @Nullable
    String nextMember() throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            if (parser.nextToken() != JsonToken.VALUE_NULL) {
                return name;
            }
        }
        return null;
    }

    /** Moves to the list's next item, if it has one. */
    boolean nextItem() throws IOException {
        return parser.nextToken() != JsonToken.END_ARRAY;
    }

    boolean isAt(JsonToken token) {
        return parser.currentToken() == token;
    }

    /** The text of a string, number or boolean. A list or an object is skipped, and gives "". */
    String text() throws IOException {
        return parser.skipChildren().currentToken().isScalarValue()
                ? parser.getText().strip()
                : "";
    }

    void skip() throws IOException {
        parser.skipChildren();
    }

    /** An error bound in metres. */
    double bound(double limitM) throws IOException {
        if (!parser.currentToken().isNumeric()
                || !(parser.getDoubleValue() >= 0 && parser.getDoubleValue() <= limitM)) {
            throw job.error(
                    parser.currentName() + " is " + Names.quote(parser.getText()),
                    "Give an error bound in metres, from 0");
        }
        return parser.getDoubleValue();
    }

    void expect(JsonToken token, String what) throws IOException {
        if (!isAt(token)) {
            throw job.error(
                    "found " + Names.quote(parser.getText()) + " in place of " + what,
                    "Check that it is GeoJSON, or JSON from Overpass");
        }
    }

    /** Jackson's own option for the record separator fails where one meets the end of its buffer. */
    private static final class WithoutSeparators extends FilterReader {
        private static final char RECORD_SEPARATOR = 0x1e;

        WithoutSeparators(Reader text) {
            super(text);
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            int count = super.read(into, offset, length);
            for (int i = offset; i < offset + count; i++) {
                if (into[i] == RECORD_SEPARATOR) {
                    into[i] = ' ';
                }
            }
            return count;
        }
    }
}
