package io.posebound.map.write;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A raster picture. It needs no display, but the Java runtime must have its font libraries. */
final class PngCanvas implements Canvas {
    private final BufferedImage image;
    private final Graphics2D graphics;

    PngCanvas(int widthPx, int heightPx) {
        System.setProperty("java.awt.headless", "true");
        image = new BufferedImage(widthPx, heightPx, BufferedImage.TYPE_INT_RGB);
        graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setStroke(new BasicStroke(OUTLINE_PX, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL));
        graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, FONT_PX));
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, widthPx, heightPx);
    }

    @Override
    public void fill(double[] points, int corners, int colour) {
        Path2D path = new Path2D.Float();
        for (int first = 0; first < points.length; first += 2 * corners) {
            path.moveTo(points[first], points[first + 1]);
            for (int i = first + 2; i < first + 2 * corners; i += 2) {
                path.lineTo(points[i], points[i + 1]);
            }
            path.closePath();
        }
        graphics.setColor(new Color(colour));
        graphics.fill(path);
        graphics.draw(path);
    }

    @Override
    public void text(double x, double y, String text) {
        graphics.setColor(Color.BLACK);
        graphics.drawString(text, (float) x, (float) y);
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        try (ImageOutputStream buffered = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", buffered);
        }
    }
}
