package io.posebound.map.write;

import io.posebound.geo.Geodetic;
import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import io.posebound.map.RoadMap;
import io.posebound.map.read.LoadedMap;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** What {@code posebound map info} prints. */
public final class MapSummary {
    private final StringBuilder text = new StringBuilder();

    private MapSummary() {}

    public static String of(LoadedMap loaded) {
        RoadMap map = loaded.map();
        Parts parts = new Parts(map);
        Box extent = map.extent();
        Geodetic centre = map.frame().origin();
        double areaM2 =
                parts.largestFirst().stream().mapToDouble(Parts.Part::areaM2).sum();
        MapSummary summary = new MapSummary();
        summary.row("Format", loaded.format());
        summary.row("Extent", printed("%.0f m east to west, %.0f m north to south", extent.width(0), extent.width(1)));
        summary.row("Centre", printed("latitude %.6f, longitude %.6f", centre.latDeg(), centre.lonDeg()));
        summary.row("Facets", printed("%d, of %.0f m2 in all", map.facetCount(), areaM2));
        summary.row(
                "Connected parts",
                printed(
                        "%d; the largest has %.1f %% of the area",
                        parts.largestFirst().size(),
                        100 * parts.largestFirst().get(0).areaM2() / areaM2));
        summary.row("Heights", loaded.heights());
        summary.row("Horizontal error", printed("%.2f m", map.statedHorizontalErrorM()));
        summary.addVertical(map);
        summary.rows("Notes", loaded.notes());
        summary.rows("Suspicious", Suspicions.of(map, parts));
        return summary.text.toString();
    }

    private void addVertical(RoadMap map) {
        DoubleSummaryStatistics errorsM = new DoubleSummaryStatistics();
        DoubleSummaryStatistics heightsM = new DoubleSummaryStatistics();
        for (int facet = 0; facet < map.facetCount(); facet++) {
            double errorM = map.statedVerticalErrorM(facet);
            if (Double.isInfinite(errorM)) {
                continue;
            }
            errorsM.accept(errorM);
            for (int corner = 0; corner < 3; corner++) {
                Vec3 point = new Vec3(map.east(facet, corner), map.north(facet, corner), map.up(facet, corner));
                double heightM = map.frame().toGeodetic(point).heightM();
                heightsM.accept(heightM - errorM);
                heightsM.accept(heightM + errorM);
            }
        }
        if (errorsM.getCount() > 0) {
            row("Vertical error", span(errorsM));
            row("Possible heights", span(heightsM) + " above the ellipsoid");
        }
    }

    private static String span(DoubleSummaryStatistics metres) {
        String least = printed("%.2f", metres.getMin());
        String most = printed("%.2f", metres.getMax());
        return (least.equals(most) ? least : least + " to " + most) + " m";
    }

    private void rows(String label, List<String> values) {
        row(label, values.isEmpty() ? "none" : values.get(0));
        values.stream().skip(1).forEach(value -> row("", value));
    }

    private void row(String label, String value) {
        text.append(printed("%-17s %s\n", label, value));
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for one method.
    private static String printed(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
