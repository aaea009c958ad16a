package io.posebound.map.read;

import io.posebound.input.InputException;
import io.posebound.input.Packed;
import io.posebound.input.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** The kinds of map file, told apart by their first bytes. The file's name plays no part. */
enum MapFormat {
    /** GeoJSON, or OpenStreetMap from Overpass. */
    JSON,
    /** OpenStreetMap or Lanelet2. */
    OSM_XML,
    OSM_PBF,
    OBJ,
    PLY;

    private static final int HEAD_SIZE = 1 << 16;
    private static final Pattern JSON_START = Pattern.compile("(\\[\\s*)?\\{");
    private static final Pattern PLY_START = Pattern.compile("(?i)ply\\s");
    private static final Pattern OBJ_VERTEX = Pattern.compile("(?m)^[ \\t]*[vV][ \\t]+[-+.\\d]");

    static MapFormat of(Path file) throws IOException {
        String bytes;
        try (InputStream in = Packed.open(file, Import.MAX_FILE_BYTES)) {
            bytes = new String(in.readNBytes(32), StandardCharsets.ISO_8859_1);
        }
        if (bytes.startsWith("OSMHeader", 6)) {
            return OSM_PBF;
        }
        if (PLY_START.matcher(bytes).lookingAt()) {
            return PLY;
        }
        return ofText(file, head(file).stripLeading());
    }

    private static MapFormat ofText(Path file, String head) {
        if (JSON_START.matcher(head).lookingAt()) {
            return JSON;
        }
        if (head.startsWith("<")) {
            return OSM_XML;
        }
        if (PLY_START.matcher(head).lookingAt()) {
            return PLY;
        }
        if (OBJ_VERTEX.matcher(head).find()) {
            return OBJ;
        }
        throw new InputException(
                file,
                "",
                head.isEmpty() ? "the file is empty" : "this is not a map in a known format",
                "Give GeoJSON, OpenStreetMap XML, PBF or JSON, Lanelet2, OBJ or PLY; ogr2ogr makes GeoJSON of others");
    }

    private static String head(Path file) throws IOException {
        CharBuffer head = CharBuffer.allocate(HEAD_SIZE);
        try (Reader text = TextFile.open(file, Import.MAX_FILE_BYTES)) {
            int count = 0;
            while (count >= 0 && head.hasRemaining()) {
                count = text.read(head);
            }
        }
        return head.flip().toString();
    }
}
