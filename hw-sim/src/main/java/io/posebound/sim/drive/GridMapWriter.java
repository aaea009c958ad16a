package io.posebound.sim.drive;

import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.sim.road.StreetGrid;
import io.posebound.sim.scenario.Dice;
import io.posebound.sim.scenario.Event;
import io.posebound.sim.scenario.Scenario;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The grid as a surveyor would deliver it: GeoJSON polygons whose vertices err within the stated bounds. */
final class GridMapWriter {
    /** What is kept of the vertical bound for the sag of flat facets on curved ground, and for rounding. */
    private static final double SAG_M = 0.05;

    private final Scenario.MapSettings settings;
    private final LocalFrame frame;
    private final Dice errors;
    private final double heightOffsetM;
    private String separator = "";

    private GridMapWriter(Scenario scenario, LocalFrame frame) {
        this.frame = frame;
        settings = scenario.map();
        errors = scenario.dice().forPurpose("survey");
        heightOffsetM = scenario.events().of(Event.Kind.WRONG_HEIGHT).stream()
                .mapToDouble(Event::size)
                .sum();
    }

    static void write(Scenario scenario, StreetGrid grid, Set<StreetGrid.Street> omitted, Path file)
            throws IOException {
        GridMapWriter writer = new GridMapWriter(scenario, grid.frame());
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
            out.print("{\"type\":\"FeatureCollection\",\"features\":[");
            grid.outlines(omitted, outline -> writer.feature(outline, out));
            out.print("\n]}\n");
            if (out.checkError()) {
                throw new IOException(file + " could not be written");
            }
        }
    }

    private void feature(List<Vec3> outline, PrintWriter out) {
        String ring = Stream.concat(outline.stream(), Stream.of(outline.get(0)))
                .map(this::surveyed)
                .collect(Collectors.joining(","));
        out.print(separator + "\n{\"type\":\"Feature\",\"properties\":{},");
        out.print("\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[" + ring + "]]}}");
        separator = ",";
    }

    /** The error depends on the vertex alone, so that neighbouring polygons still meet. */
    private String surveyed(Vec3 vertex) {
        long key = Math.round(vertex.x() * 100) * 100_000_007 + Math.round(vertex.y() * 100);
        double offM = settings.horizontalErrorM() * errors.at(key, 0);
        double towardsRad = 2 * Math.PI * errors.at(key, 1);
        double upM = heightOffsetM + (settings.verticalErrorM() - SAG_M) * (2 * errors.at(key, 2) - 1);
        Geodetic place =
                frame.toGeodetic(vertex.plus(new Vec3(offM * Math.cos(towardsRad), offM * Math.sin(towardsRad), upM)));
        return String.format(Locale.ROOT, "[%.9f,%.9f,%.3f]", place.lonDeg(), place.latDeg(), place.heightM());
    }
}
