package io.posebound.map.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.cli.Main;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LargeMapsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<osm><node id='1' lat='1' lon='1'><tag k='a' v='%s'/></node></osm>",
                "<osm><!--%s--></osm>",
                "<osm><remark>%s</remark></osm>",
                "<osm><a><![CDATA[%s]]></a></osm>",
                "<?pi %s?><osm/>"
            })
    void shouldRefuseAnOverlongPieceOfXml(String form) {
        new MapFixture(form.formatted("x".repeat(2 * Import.MAX_VALUE_CHARS))).assertRefused("longer than");
    }

    @Test
    void shouldRefuseAnOverlongJsonValue() {
        new MapFixture("{\"type\":\"" + "x".repeat(2 * Import.MAX_VALUE_CHARS) + "\"}").assertRefused("overlong");
    }

    @Test
    void shouldNotCountShortElementsAsOneLongOne() {
        OsmText street = new OsmText().nodes(1, "", 0, 0, 50, 0).way(9, "highway=service", 1, 2);
        street.raw("<node id='5' lat='1' lon='1'/>".repeat(Import.MAX_VALUE_CHARS / 20));
        assertTrue(MapFixture.holds(street.fixture().map(), 25, 0, 0));
    }

    @Test
    void shouldNameTheRemedyForAMapThatDoesNotFitTheHeap() throws IOException, InterruptedException {
        Path map = folder.resolve("large.obj");
        try (Writer out = Files.newBufferedWriter(map)) {
            for (int i = 0; i < 1_000_000; i++) {
                out.write("v " + i % 1000 + " " + i / 1000 + " 0\n");
            }
        }
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx16m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "map",
                        map.toString(),
                        "--origin=48,2,0")
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(2, process.waitFor(), said);
        assertTrue(said.matches(".*large.obj: the map does not fit .*POSEBOUND_JAVA_OPTS=-Xmx\\d+m\\.\n"), said);
    }
}
