package io.posebound.cli;

import io.posebound.input.InputException;
import io.posebound.map.MapSource;
import io.posebound.map.RoadMap;
import io.posebound.map.read.LoadedMap;
import io.posebound.map.read.MapReader;
import io.posebound.map.write.GeoJsonWriter;
import io.posebound.map.write.MapDrawing;
import io.posebound.map.write.MapSummary;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** {@code posebound map}. Without a subcommand it is {@code info}. */
@Command(name = "map", description = "Inspects, converts and draws maps. Alone, it does what info does.")
final class MapCommand implements Runnable {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(
            paramLabel = "MAP",
            arity = "0..1",
            scope = ScopeType.INHERIT,
            description = "GeoJSON, OpenStreetMap XML, PBF or JSON, Lanelet2, OBJ or PLY; packed or not.")
    private @Nullable Path file;

    @Mixin
    private MapOptions options = new MapOptions();

    @FunctionalInterface
    private interface Rendering {
        void write(RoadMap map, OutputStream out) throws IOException;
    }

    /** Reads a map, showing each step's progress on a terminal. */
    static LoadedMap load(MapSource source) {
        try (Bar bar = new Bar("map")) {
            return MapReader.load(source, (step, done, total) -> bar.show((double) done / total));
        }
    }

    @Override
    public void run() {
        info();
    }

    @Command(name = "info", description = "Reports extent, facets, connected parts and suspicious geometry.")
    void info() {
        PrintWriter out = spec.commandLine().getOut();
        MapSource source = options.source(file);
        try {
            out.print(MapSummary.of(load(source)));
        } catch (OutOfMemoryError e) {
            throw MapReader.tooLargeForHeap(source);
        }
        out.flush();
    }

    @Command(name = "convert", description = "Writes the map as GeoJSON triangles, with their error bounds.")
    void convert(
            @Option(names = "--out", paramLabel = "FILE", defaultValue = "-", description = "Default: standard output.")
                    Path out)
            throws IOException {
        if (List.of(".osm", ".pbf", ".obj", ".ply", ".svg", ".png").stream().anyMatch(end -> endsIn(out, end))) {
            throw new InputException(out, "", "convert writes GeoJSON only", "Name a file that ends in .geojson");
        }
        write(out, (map, stream) -> {
            Writer text = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
            GeoJsonWriter.write(map, text);
            text.flush();
        });
    }

    @Command(name = "draw", description = "Draws the map, coloured by level, with cut-off parts marked.")
    void draw(
            @Option(names = "--out", paramLabel = "FILE", required = true, description = "An .svg or .png file.")
                    Path out)
            throws IOException {
        if (!endsIn(out, ".png") && !endsIn(out, ".svg")) {
            throw new InputException(out, "", "the name does not say which format to draw", "End it in .svg or .png");
        }
        write(out, endsIn(out, ".png") ? MapDrawing::png : MapDrawing::svg);
    }

    private void write(Path out, Rendering rendering) throws IOException {
        MapSource source = options.source(file);
        try (ResultFile result = ResultFile.open(out, options.inputs(source))) {
            LoadedMap loaded = load(source);
            PrintWriter err = spec.commandLine().getErr();
            loaded.notes().forEach(note -> err.println("note: " + note));
            err.flush();
            rendering.write(loaded.map(), result.stream());
            result.commit();
        } catch (OutOfMemoryError e) {
            throw MapReader.tooLargeForHeap(source);
        }
    }

    private static boolean endsIn(Path path, String ending) {
        return path.toString().toLowerCase(Locale.ROOT).endsWith(ending);
    }
}
