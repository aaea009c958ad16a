package io.posebound.map.read;

import io.posebound.input.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The header of a PLY file: how the data is encoded, and which elements follow with which properties. */
record PlyHeader(Encoding encoding, List<Element> elements) {
    static final int MAX_LINES = 10_000;

    enum Encoding {
        ASCII,
        BINARY_LITTLE_ENDIAN,
        BINARY_BIG_ENDIAN
    }

    enum Scalar {
        INT8("char", 1),
        UINT8("uchar", 1),
        INT16("short", 2),
        UINT16("ushort", 2),
        INT32("int", 4),
        UINT32("uint", 4),
        FLOAT32("float", 4),
        FLOAT64("double", 8);

        private final String oldName;
        final int bytes;

        Scalar(String oldName, int bytes) {
            this.oldName = oldName;
            this.bytes = bytes;
        }
    }

    /** A list has the type of its length as well. */
    record Property(String name, Scalar type, @Nullable Scalar lengthType) {}

    record Element(String name, int count, List<Property> properties) {}

    /** The lines after "ply". It throws at the end of the file. */
    @FunctionalInterface
    interface Lines {
        String next() throws IOException;
    }

    static PlyHeader read(Import job, Lines lines) throws IOException {
        Encoding encoding = null;
        List<Element> elements = new ArrayList<>();
        for (int count = 0; count < MAX_LINES; count++) {
            String line = lines.next().strip();
            List<String> words = List.of(line.toLowerCase(Locale.ROOT).split("\\s+", -1));
            String keyword = words.get(0);
            if (keyword.equals("end_header") && encoding != null) {
                return new PlyHeader(encoding, elements);
            } else if (keyword.equals("format") && words.size() == 3) {
                encoding = encoding(job, words.get(1));
            } else if (keyword.equals("element")
                    && words.size() == 3
                    && words.get(2).matches("\\d{1,9}")) {
                elements.add(new Element(words.get(1), Integer.parseInt(words.get(2)), new ArrayList<>()));
            } else if (keyword.equals("property") && !elements.isEmpty() && (words.size() == 3 || words.size() == 5)) {
                Scalar lengthType = words.size() == 5 ? type(job, words.get(2)) : null;
                Scalar type = type(job, words.get(words.size() - 2));
                Element last = elements.get(elements.size() - 1);
                last.properties().add(new Property(words.get(words.size() - 1), type, lengthType));
            } else if (!List.of("", "ply", "comment", "obj_info").contains(keyword)) {
                throw job.error(Names.quote(line) + " does not fit into a PLY header", "Export the mesh again");
            }
        }
        throw job.error("the header has more than " + MAX_LINES + " lines", "Check that it ends with end_header");
    }

    private static Encoding encoding(Import job, String name) {
        for (Encoding encoding : Encoding.values()) {
            if (encoding.name().equalsIgnoreCase(name)) {
                return encoding;
            }
        }
        throw job.error("the format " + Names.quote(name) + " is not known", "Export the mesh as ASCII or binary PLY");
    }

    private static Scalar type(Import job, String name) {
        for (Scalar type : Scalar.values()) {
            if (type.name().equalsIgnoreCase(name) || type.oldName.equals(name)) {
                return type;
            }
        }
        throw job.error("the type " + Names.quote(name) + " is not known", "Export the mesh with PLY's own types");
    }
}
