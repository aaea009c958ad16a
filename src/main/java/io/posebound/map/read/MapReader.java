package io.posebound.map.read;

import io.posebound.input.TextFile;
import io.posebound.map.MapSource;
import io.posebound.map.RoadMap;
import java.io.IOException;

/** Reads a map file of any known format. Every problem with it is an {@link io.posebound.input.InputException}. */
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
            MapFormat format = MapFormat.of(source.file());
            Import job = new Import(source, progress);
            Surface surface =
                    switch (format) {
                        case GEOJSON -> GeoJsonReader.read(job);
                        case OSM_XML -> OsmReader.read(job, visitor -> OsmXml.scan(job, visitor), "XML");
                        case OSM_PBF -> OsmReader.read(job, visitor -> OsmPbf.scan(job, visitor), "PBF");
                        case OBJ -> ObjReader.read(job);
                        case PLY -> PlyReader.read(job);
                    };
            return surface.build();
        } catch (IOException e) {
            throw TextFile.unreadable(source.file(), e);
        }
    }
}
