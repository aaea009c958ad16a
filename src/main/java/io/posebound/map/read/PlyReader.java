package io.posebound.map.read;

import io.posebound.input.TextLines;
import io.posebound.map.read.PlyHeader.Element;
import io.posebound.map.read.PlyHeader.Encoding;
import io.posebound.map.read.PlyHeader.Property;
import io.posebound.map.read.PlyHeader.Scalar;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.regex.Pattern;

/** Reads the vertices and faces of a PLY mesh, in text or in binary of either byte order. */
final class PlyReader {
    private static final Pattern BINARY = Pattern.compile("(?im)^format\\s+binary");
    private static final int HEAD_BYTES = 1 << 16;
    private static final List<String> AXES = List.of("x", "y", "z");
    private static final Set<String> CORNER_LISTS = Set.of("vertex_indices", "vertex_index");
    private static final double NOTABLE_ROUNDING_M = 0.01;

    /** The numbers after the header. */
    @FunctionalInterface
    private interface Values {
        double next(Scalar type) throws IOException;
    }

    private final Import job;
    private final Faces faces;
    private int lineNumber;
    private int item;
    private double roundingM;
    private StringTokenizer words = new StringTokenizer("");

    private PlyReader(Import job) {
        this.job = job;
        this.faces = new Faces(job, "PLY");
    }

    static Surface read(Import job) throws IOException {
        PlyReader reader = new PlyReader(job);
        try (InputStream in = job.openBytes()) {
            in.mark(HEAD_BYTES);
            String head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
            in.reset();
            job.at(() -> "line " + reader.lineNumber);
            if (BINARY.matcher(head).find()) {
                reader.readBinary(new DataInputStream(in));
            } else {
                reader.readText();
            }
        } catch (EOFException e) {
            throw job.error("the file ends before all that its header announces", "Copy or export it again");
        }
        if (reader.roundingM > NOTABLE_ROUNDING_M) {
            job.remark(String.format(
                    Locale.ROOT,
                    "coordinates of type float add %.2f m to the horizontal error; doubles would avoid that",
                    reader.roundingM));
        }
        return reader.faces.finish(reader.roundingM);
    }

    private void readText() throws IOException {
        try (TextLines lines = new TextLines(job.source().file(), job.openText())) {
            readElements(PlyHeader.read(job, () -> nextLine(lines)), type -> {
                while (!words.hasMoreTokens()) {
                    words = new StringTokenizer(nextLine(lines));
                }
                String word = words.nextToken();
                // Properties that are not used, such as normals, may well be "nan".
                return word.toLowerCase(Locale.ROOT).endsWith("nan") ? Double.NaN : job.number(word);
            });
        }
    }

    private String nextLine(TextLines lines) throws EOFException {
        String line = lines.next();
        if (line == null) {
            throw new EOFException();
        }
        lineNumber++;
        return line;
    }

    private void readBinary(DataInputStream in) throws IOException {
        PlyHeader header = PlyHeader.read(job, () -> nextLine(in));
        ByteBuffer value = ByteBuffer.allocate(Double.BYTES)
                .order(
                        header.encoding() == Encoding.BINARY_BIG_ENDIAN
                                ? ByteOrder.BIG_ENDIAN
                                : ByteOrder.LITTLE_ENDIAN);
        readElements(header, type -> {
            in.readFully(value.array(), 0, type.bytes);
            return switch (type) {
                case INT8 -> value.get(0);
                case UINT8 -> Byte.toUnsignedInt(value.get(0));
                case INT16 -> value.getShort(0);
                case UINT16 -> value.getChar(0);
                case INT32 -> value.getInt(0);
                case UINT32 -> (double) Integer.toUnsignedLong(value.getInt(0));
                case FLOAT32 -> value.getFloat(0);
                case FLOAT64 -> value.getDouble(0);
            };
        });
    }

    private String nextLine(DataInputStream in) throws IOException {
        lineNumber++;
        StringBuilder line = new StringBuilder();
        for (int c = in.readUnsignedByte(); c != '\n'; c = in.readUnsignedByte()) {
            if (line.length() == HEAD_BYTES) {
                throw job.error("the header does not end", "Check that its last line is end_header");
            }
            line.append((char) c);
        }
        return line.toString();
    }

    private void readElements(PlyHeader header, Values values) throws IOException {
        for (Element element : header.elements()) {
            if (header.encoding() != Encoding.ASCII) {
                job.at(() -> element.name() + " " + item);
            }
            boolean isVertex = element.name().equals("vertex");
            if (isVertex
                    && !element.properties().stream()
                            .map(Property::name)
                            .toList()
                            .containsAll(AXES)) {
                throw job.error("the vertices lack x, y or z", "Export the mesh with all three");
            }
            for (item = 0; item < element.count() && !element.properties().isEmpty(); item++) {
                readItem(element, isVertex, values);
                if (header.encoding() == Encoding.ASCII) {
                    job.progress().report("Reading " + element.name(), item + 1L, element.count());
                }
            }
        }
    }

    private void readItem(Element element, boolean isVertex, Values values) throws IOException {
        double[] position = {Double.NaN, Double.NaN, Double.NaN};
        for (Property property : element.properties()) {
            Scalar lengthType = property.lengthType();
            if (lengthType != null) {
                double[] list = readList(values, lengthType, property.type());
                if (element.name().equals("face") && CORNER_LISTS.contains(property.name())) {
                    faces.addFace(Arrays.stream(list).mapToInt(this::vertex).toArray());
                }
                continue;
            }
            double value = values.next(property.type());
            int axis = isVertex ? AXES.indexOf(property.name()) : -1;
            if (axis >= 0) {
                position[axis] = value;
                if (property.type() == Scalar.FLOAT32) {
                    roundingM = Math.max(roundingM, 0.5 * Math.ulp((float) value));
                }
            }
        }
        if (isVertex) {
            faces.addVertex(position[0], position[1], position[2]);
        }
    }

    private double[] readList(Values values, Scalar lengthType, Scalar type) throws IOException {
        double length = values.next(lengthType);
        if (!(length >= 0 && length <= Faces.MAX_CORNERS && length == Math.rint(length))) {
            throw job.error("a list has a length of " + length, "Check the header's counts, or export the mesh again");
        }
        double[] list = new double[(int) length];
        for (int i = 0; i < list.length; i++) {
            list[i] = values.next(type);
        }
        return list;
    }

    private int vertex(double index) {
        if (!(index >= 0 && index < faces.vertexCount() && index == Math.rint(index))) {
            throw job.error(
                    "the face names vertex " + (long) index + ", and " + faces.vertexCount() + " come before it",
                    "Export the mesh again");
        }
        return (int) index;
    }
}
