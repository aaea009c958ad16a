package io.posebound.map.write;

import java.io.IOException;
import java.io.OutputStream;

/** A white picture to draw on, in pixels from its top left corner. Colours are 0xRRGGBB. */
sealed interface Canvas permits SvgCanvas, PngCanvas {
    int FONT_PX = 14;

    /** A thin outline keeps roads visible that are narrower than a pixel. */
    float OUTLINE_PX = 0.3f;

    /** Fills polygons that all run the same way round, each given by {@code corners} pairs of x and y. */
    void fill(double[] points, int corners, int colour);

    /** Black text of the product's own, starting on its baseline. */
    void text(double x, double y, String text);

    void writeTo(OutputStream out) throws IOException;
}
