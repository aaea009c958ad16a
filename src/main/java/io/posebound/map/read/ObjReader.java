package io.posebound.map.read;

import io.posebound.input.Names;
import io.posebound.input.TextLines;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;

/** Reads the vertices and faces of Wavefront OBJ. All other statements are passed over; no other file is opened. */
final class ObjReader {
    private final Import job;
    private final Faces faces;

    private ObjReader(Import job) {
        this.job = job;
        this.faces = new Faces(job, "OBJ");
    }

    static Surface read(Import job) {
        ObjReader reader = new ObjReader(job);
        try (TextLines lines = new TextLines(job.source().file(), job.openText())) {
            job.at(() -> "line " + lines.number());
            List<String> words = new ArrayList<>();
            for (String line = lines.next(); line != null; line = lines.next()) {
                if (!lines.terminated() && !line.isBlank()) {
                    job.remark("the last line has no end, so the file may have been cut short");
                }
                if (!reader.addWords(line, words)) {
                    reader.readStatement(words);
                    words.clear();
                }
            }
            reader.readStatement(words);
        }
        return reader.faces.finish(0);
    }

    /** Returns whether the statement goes on in the next line. */
    private boolean addWords(String line, List<String> words) {
        int comment = line.indexOf('#');
        String text = (comment < 0 ? line : line.substring(0, comment)).strip();
        boolean continued = text.endsWith("\\");
        StringTokenizer tokens = new StringTokenizer(continued ? text.substring(0, text.length() - 1) : text);
        while (tokens.hasMoreTokens()) {
            words.add(tokens.nextToken());
        }
        if (words.size() > Faces.MAX_CORNERS) {
            throw job.error("a statement has more than " + Faces.MAX_CORNERS + " words", "Split the face");
        }
        return continued;
    }

    private void readStatement(List<String> words) {
        String keyword = words.isEmpty() ? "" : words.get(0);
        if (keyword.equalsIgnoreCase("v")) {
            if (words.size() < 4) {
                throw job.error("a vertex has fewer than three coordinates", "Write it as: v x y z");
            }
            faces.addVertex(job.number(words.get(1)), job.number(words.get(2)), job.number(words.get(3)));
        } else if (keyword.equalsIgnoreCase("f")) {
            faces.addFace(words.stream().skip(1).mapToInt(this::vertex).toArray());
        }
    }

    /** A corner is "v", "v/t", "v//n" or "v/t/n". It counts from 1, or backwards from the last vertex if negative. */
    private int vertex(String corner) {
        int slash = corner.indexOf('/');
        double number = Import.numberOrNaN(slash < 0 ? corner : corner.substring(0, slash));
        double index = number < 0 ? faces.vertexCount() + number : number - 1;
        if (!(index >= 0 && index < faces.vertexCount() && index == Math.rint(index))) {
            throw job.error(
                    "the face names vertex " + Names.quote(corner) + ", and " + faces.vertexCount() + " come before it",
                    "Export the mesh again");
        }
        return (int) index;
    }
}
