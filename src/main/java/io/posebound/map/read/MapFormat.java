package io.posebound.map.read;

import io.posebound.input.InputException;
import io.posebound.input.TextFile;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;

/** The kinds of map file, told apart by their content. */
enum MapFormat {
    GEOJSON("GeoJSON");

    final String title;

    MapFormat(String title) {
        this.title = title;
    }

    static MapFormat of(Path file) throws IOException {
        try (Reader text = TextFile.open(file, Import.MAX_FILE_BYTES)) {
            if (text.read() < 0) {
                throw new InputException(file, "", "the file is empty", "Name a map file");
            }
        }
        return GEOJSON;
    }
}
