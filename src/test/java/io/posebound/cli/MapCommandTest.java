package io.posebound.cli;

import static io.posebound.map.read.MapFixture.polygon;
import static io.posebound.map.read.MapFixture.rectangle;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.posebound.map.read.OsmText;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MapCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    private String map;

    @BeforeEach
    void writeMap() throws IOException {
        OsmText street = new OsmText().nodes(1, "", 0, 0, 100, 0).way(9, "highway=residential", 1, 2);
        map = Files.writeString(folder.resolve("town.osm"), street.text()).toString();
    }

    @Test
    void shouldGiveTheInfoForABareFile() {
        assertEquals(0, run("map", map));
        String bare = out.toString();
        assertTrue(bare.contains("OpenStreetMap XML") && bare.contains("left free"), bare);
        assertEquals(0, run("map", "info", map));
        assertEquals(bare + bare, out.toString());
    }

    @Test
    void shouldLetAFlagReplaceAConfiguredValue() throws IOException {
        Path config = Files.writeString(
                folder.resolve("a.toml"), "[map]\nfile = 'town.osm'\nground_height_m = 76\nvertical_error_m = 1\n");
        assertEquals(0, run("map", "info", "--config", config.toString(), "--vertical-error-m", "2"), err::toString);
        assertTrue(out.toString().contains("74.00 to 78.00 m"), out::toString);
    }

    @Test
    void shouldConvertToAMapThatNeedsNoFlags() {
        String converted = folder.resolve("town.geojson").toString();
        assertEquals(0, run("map", "convert", map, "--ground-height-m", "76", "--out", converted), err::toString);
        assertEquals(0, run("map", converted));
        assertTrue(out.toString().contains("71.00 to 81.00 m"), out::toString);
    }

    @Test
    void shouldDrawWellFormedSvg() throws Exception {
        Path picture = folder.resolve("town.svg");
        assertEquals(0, run("map", "draw", map, "--out", picture.toString()), err::toString);
        var svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(picture.toFile());
        assertEquals("road", svg.getElementsByTagName("text").item(0).getTextContent());
    }

    @Test
    void shouldDrawTheRoadIntoAPng() throws IOException {
        Path picture = folder.resolve("town.PNG");
        int status = run("map", "draw", map, "--out", picture.toString());
        assumeFalse(err.toString().contains("lacks the fonts"), "skipped: this Java runtime cannot draw text");
        assertEquals(0, status);
        BufferedImage image = ImageIO.read(picture.toFile());
        assertEquals(0xff555b61, image.getRGB(image.getWidth() / 2, 50));
    }

    @Test
    void shouldRefuseBadUsageAndLoseNothing() throws IOException {
        Path kept = Files.writeString(folder.resolve("kept.geojson"), polygon(rectangle(0, 9, 0, 9, 80)));
        String before = Files.readString(kept);
        assertEquals(2, run("map"));
        assertEquals(2, run("map", map, "--origin", "48,2"));
        assertEquals(2, run("map", "draw", map, "--out", folder.resolve("a.jpg").toString()));
        assertEquals(2, run("map", "convert", kept.toString(), "--out", kept.toString()));
        assertEquals(2, run("map", "convert", map + ".absent", "--out", kept.toString()));
        assertEquals(before, Files.readString(kept));
        assertFalse(err.toString().contains("Exception"), err::toString);
    }

    private int run(String... arguments) {
        return Main.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(arguments);
    }
}
