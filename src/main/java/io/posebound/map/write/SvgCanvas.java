package io.posebound.map.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Scalable Vector Graphics, to a hundredth of a pixel, so that zooming in shows lanes. */
final class SvgCanvas implements Canvas {
    private final List<String> elements = new ArrayList<>();

    SvgCanvas(int widthPx, int heightPx) {
        elements.add(String.format(
                Locale.ROOT,
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif' font-size='%d'"
                        + " stroke-width='%s' stroke-linejoin='round'>",
                widthPx,
                heightPx,
                FONT_PX,
                OUTLINE_PX));
        elements.add("<rect width='100%' height='100%' fill='#fff'/>");
    }

    @Override
    public void fill(double[] points, int corners, int colour) {
        StringBuilder path = new StringBuilder(String.format("<path fill='#%06x' stroke='#%06x' d='", colour, colour));
        for (int i = 0; i < points.length; i += 2) {
            int corner = i / 2 % corners;
            path.append(corner == 0 ? 'M' : ' ')
                    .append(rounded(points[i]))
                    .append(',')
                    .append(rounded(points[i + 1]));
            path.append(corner == corners - 1 ? "z" : "");
        }
        elements.add(path.append("'/>").toString());
    }

    @Override
    public void text(double x, double y, String text) {
        elements.add("<text x='" + rounded(x) + "' y='" + rounded(y) + "'>" + text + "</text>");
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        for (String element : elements) {
            out.write((element + "\n").getBytes(StandardCharsets.UTF_8));
        }
        out.write("</svg>\n".getBytes(StandardCharsets.UTF_8));
    }

    private static double rounded(double pixels) {
        return Math.rint(100 * pixels) / 100;
    }
}
