package io.posebound.map.write;

import io.posebound.geo.Geodetic;
import io.posebound.input.InputException;
import io.posebound.interval.Box;
import io.posebound.map.Levels;
import io.posebound.map.RoadMap;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.stream.IntStream;

/** A plan of the map with north up, coloured by level, with a legend and a scale. */
public final class MapDrawing {
    private static final int PLAN_PX = 1500;
    private static final int LEAST_WIDTH_PX = 900;
    private static final int MARGIN_PX = 20;
    private static final int LINE_PX = 26;
    private static final int LEGEND_STEP_PX = 210;
    private static final int LONGEST_SCALE_PX = 250;

    /** Viewers refuse, or crawl on, much longer paths. */
    private static final int FACETS_PER_PATH = 20_000;

    /** In the order of painting. */
    private enum Ink {
        TUNNEL("below the ground", 0x56b4e9),
        GROUND("road", 0x555b61),
        BRIDGE("above the ground", 0xe69f00),
        ISLAND("cut off from the rest", 0xcc3377);

        private final String meaning;
        private final int colour;

        Ink(String meaning, int colour) {
            this.meaning = meaning;
            this.colour = colour;
        }
    }

    private final RoadMap map;
    private final Parts parts;
    private final Box extent;
    private final double pixelsPerM;
    private final int widthPx;
    private final int planBottomPx;

    private MapDrawing(RoadMap map) {
        this.map = map;
        parts = new Parts(map);
        extent = map.extent();
        pixelsPerM = PLAN_PX / Math.max(extent.width(0), extent.width(1));
        widthPx = Math.max(LEAST_WIDTH_PX, (int) Math.round(extent.width(0) * pixelsPerM) + 2 * MARGIN_PX);
        planBottomPx = MARGIN_PX + (int) Math.round(extent.width(1) * pixelsPerM);
    }

    public static void svg(RoadMap map, OutputStream out) throws IOException {
        MapDrawing drawing = new MapDrawing(map);
        drawing.drawOn(new SvgCanvas(drawing.widthPx, drawing.heightPx())).writeTo(out);
    }

    public static void png(RoadMap map, OutputStream out) throws IOException {
        MapDrawing drawing = new MapDrawing(map);
        try {
            drawing.drawOn(new PngCanvas(drawing.widthPx, drawing.heightPx())).writeTo(out);
        } catch (LinkageError | InternalError e) {
            throw new InputException(
                    "this Java runtime lacks the fonts or libraries to draw a PNG", "Name a file that ends in .svg");
        }
    }

    private int heightPx() {
        return planBottomPx + 2 * MARGIN_PX + 2 * LINE_PX;
    }

    private Canvas drawOn(Canvas canvas) {
        double legendX = MARGIN_PX;
        double legendY = planBottomPx + MARGIN_PX + 0.5 * LINE_PX;
        for (Ink ink : Ink.values()) {
            int[] facets = IntStream.range(0, map.facetCount())
                    .filter(facet -> inkOf(facet) == ink)
                    .toArray();
            for (int from = 0; from < facets.length; from += FACETS_PER_PATH) {
                canvas.fill(points(facets, from, Math.min(facets.length, from + FACETS_PER_PATH)), 3, ink.colour);
            }
            if (facets.length > 0) {
                canvas.fill(rectangle(legendX, legendY, 24, 11), 4, ink.colour);
                canvas.text(legendX + 32, legendY, ink.meaning);
                legendX += LEGEND_STEP_PX;
            }
        }
        drawScale(canvas, legendY + LINE_PX);
        return canvas;
    }

    /** The longest bar of 1, 2 or 5 times a power of ten that fits. */
    private void drawScale(Canvas canvas, double y) {
        double roomM = LONGEST_SCALE_PX / pixelsPerM;
        double decadeM = Math.pow(10, Math.floor(Math.log10(roomM)));
        double lengthM = decadeM * (roomM >= 5 * decadeM ? 5 : roomM >= 2 * decadeM ? 2 : 1);
        Geodetic centre = map.frame().origin();
        canvas.fill(rectangle(MARGIN_PX, y - 3, lengthM * pixelsPerM, 4), 4, 0);
        canvas.text(
                MARGIN_PX + lengthM * pixelsPerM + 8,
                y,
                String.format(
                        Locale.ROOT,
                        (lengthM < 1 ? "%.3f" : "%.0f") + " m. North is up; the centre is at %.5f, %.5f.",
                        lengthM,
                        centre.latDeg(),
                        centre.lonDeg()));
    }

    private Ink inkOf(int facet) {
        Levels levels = map.levels(facet);
        if (!parts.isInLargest(facet)) {
            return Ink.ISLAND;
        }
        return levels.highest() < 0 ? Ink.TUNNEL : levels.lowest() > 0 ? Ink.BRIDGE : Ink.GROUND;
    }

    private double[] points(int[] facets, int from, int to) {
        double[] points = new double[6 * (to - from)];
        int next = 0;
        for (int i = from; i < to; i++) {
            for (int corner = 0; corner < 3; corner++) {
                points[next++] = 0.5 * widthPx + (map.east(facets[i], corner) - extent.mid(0)) * pixelsPerM;
                points[next++] = planBottomPx - (map.north(facets[i], corner) - extent.lo(1)) * pixelsPerM;
            }
        }
        return points;
    }

    private static double[] rectangle(double left, double bottom, double width, double height) {
        return new double[] {left, bottom, left + width, bottom, left + width, bottom - height, left, bottom - height};
    }
}
