package io.posebound.map.read;

import io.posebound.input.InputException;
import io.posebound.input.TextFile;
import io.posebound.map.MapSource;
import io.posebound.map.RoadMap;
import java.io.IOException;

/** Reads a map file of any known format. Every problem with it is an {@link InputException}. */
public final class MapReader {
    private MapReader() {}

    public static RoadMap read(MapSource source) {
        return load(source).map();
    }

    /** The map, with notes for the user. */
    public static LoadedMap load(MapSource source) {
        return load(source, Progress.UNHEARD);
    }

    public static LoadedMap load(MapSource source, Progress progress) {
        SourceCheck.check(source);
        try {
            return surface(new Import(source, progress)).build();
        } catch (IOException e) {
            throw TextFile.unreadable(source.file(), e);
        } catch (OutOfMemoryError e) {
            throw tooLargeForHeap(source);
        }
    }

    /** The error for a map that has used up the heap. Whoever catches that must have let go of the map. */
    public static InputException tooLargeForHeap(MapSource source) {
        long heapMib = Runtime.getRuntime().maxMemory() / TextFile.MIB;
        return new InputException(
                source.file(),
                "",
                "the map does not fit Java's heap of " + heapMib + " MiB",
                "Cut it to the area of operation, or allow more memory: POSEBOUND_JAVA_OPTS=-Xmx" + 4 * heapMib + "m");
    }

    private static Surface surface(Import job) throws IOException {
        return switch (MapFormat.of(job.source().file())) {
            case JSON ->
                OsmJson.recognises(job)
                        ? OsmReader.read(job, visitor -> OsmJson.scan(job, visitor), "JSON")
                        : GeoJsonReader.read(job);
            case OSM_XML -> OsmReader.read(job, visitor -> OsmXml.scan(job, visitor), "XML");
            case OSM_PBF -> OsmReader.read(job, visitor -> OsmPbf.scan(job, visitor), "PBF");
            case OBJ -> ObjReader.read(job);
            case PLY -> PlyReader.read(job);
        };
    }
}
