package io.posebound.calibration;

import io.posebound.calibration.fit.Trace;
import java.util.List;
import java.util.Locale;

/** One panel of an SVG picture: dots and a line over time. */
final class Chart {
    static final int WIDTH_PX = 1100;
    static final int HEIGHT_PX = 230;
    static final String DOT_COLOUR = "#e66100";
    static final String LINE_COLOUR = "#1a5fb4";

    private static final int LEFT_PX = 60;
    private static final int RIGHT_PX = WIDTH_PX - 20;
    private static final int TOP_PX = 30;
    private static final int BOTTOM_PX = HEIGHT_PX - 30;
    private static final int MOST_DOTS = 1500;

    record Dot(double timeS, double value) {}

    private final StringBuilder svg = new StringBuilder();
    private final double fromS;
    private final double spanS;
    private final double low;
    private final double high;

    /** A panel for the values from {@code low} to {@code high}. Dots beyond them are drawn on its edge. */
    Chart(String title, double fromS, double toS, double low, double high) {
        this.fromS = fromS;
        spanS = toS - fromS;
        this.low = low - 0.08 * (high - low);
        this.high = high + 0.08 * (high - low);
        text(LEFT_PX, TOP_PX - 9, "start' font-weight='bold", title);
        double stepS = step(spanS / 10);
        for (int i = 0; i * stepS <= spanS; i++) {
            double x = x(fromS + i * stepS);
            rule(x, TOP_PX, x, BOTTOM_PX);
            text(x, BOTTOM_PX + 16, "middle", Numbers.digits(i * stepS, 6) + " s");
        }
    }

    /** Labels round values. */
    Chart withScale() {
        double step = step((high - low) / 6);
        for (long i = (long) Math.ceil(low / step); i * step <= high; i++) {
            level(i * step, Numbers.digits(i * step, 6));
        }
        return this;
    }

    Chart level(double value, String label) {
        rule(LEFT_PX, y(value), RIGHT_PX, y(value));
        text(LEFT_PX - 6, y(value) + 4, "end", label);
        return this;
    }

    Chart dots(List<Dot> dots) {
        svg.append("<path stroke='" + DOT_COLOUR + "' stroke-width='4' stroke-linecap='round' opacity='0.7' d='");
        for (int i = 0; i < dots.size(); i += dots.size() / MOST_DOTS + 1) {
            svg.append('M')
                    .append(point(dots.get(i).timeS(), dots.get(i).value()))
                    .append("h0");
        }
        svg.append("'/>\n");
        return this;
    }

    /** One mean a pixel, with gaps where the signal has them. */
    Chart line(Trace trace, double leastHalfS) {
        double pixelS = spanS / (RIGHT_PX - LEFT_PX);
        svg.append("<path stroke='" + LINE_COLOUR + "' stroke-width='1.3' fill='none' d='");
        boolean drawing = false;
        for (int i = 0; i <= RIGHT_PX - LEFT_PX; i++) {
            double timeS = fromS + i * pixelS;
            if (trace.covers(timeS)) {
                svg.append(drawing ? 'L' : 'M')
                        .append(point(timeS, trace.mean(timeS, Math.max(leastHalfS, pixelS / 2))));
            }
            drawing = trace.covers(timeS);
        }
        svg.append("'/>\n");
        return this;
    }

    String toSvg(int topPx) {
        return "<g transform='translate(0," + topPx + ")'>\n" + svg + "</g>\n";
    }

    private void rule(double x1, double y1, double x2, double y2) {
        svg.append(String.format(Locale.ROOT, "<path stroke='#ddd' d='M%.1f,%.1fL%.1f,%.1f'/>\n", x1, y1, x2, y2));
    }

    private void text(double x, double y, String anchor, String text) {
        String escaped = text.replace("&", "&amp;").replace("<", "&lt;");
        svg.append(String.format(
                Locale.ROOT, "<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>\n", x, y, anchor, escaped));
    }

    private String point(double timeS, double value) {
        return String.format(Locale.ROOT, "%.1f,%.1f", x(timeS), y(value));
    }

    private double x(double timeS) {
        return LEFT_PX + (timeS - fromS) / spanS * (RIGHT_PX - LEFT_PX);
    }

    private double y(double value) {
        return BOTTOM_PX - Math.max(0, Math.min(1, (value - low) / (high - low))) * (BOTTOM_PX - TOP_PX);
    }

    /** The next of 1, 2 and 5 times a power of ten. */
    private static double step(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    }
}
