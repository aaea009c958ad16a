package io.posebound.sim.scenario;

import static io.posebound.sim.TestScenarios.event;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.input.InputException;
import io.posebound.sim.TestScenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioReaderTest {
    private static final Path FOLDER = Path.of("hw-sim", "scenarios");

    private static List<Object> tables(Scenario s) {
        return List.of(
                s.start(),
                s.grid(),
                s.map(),
                s.driving(),
                s.walls(),
                s.receiver(),
                s.base(),
                s.sensors(),
                s.bus(),
                s.devices());
    }

    @Test
    void shouldShowTheDefaultsInTheDemoScenario() throws IOException {
        assertEquals(tables(TestScenarios.of("")), tables(Scenarios.read(Path.of("demo"))));
    }

    @Test
    void shouldKnowEveryShippedScenarioByName() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            assertEquals(Scenarios.BUILT_IN.size(), files.count());
        }
        for (String name : Scenarios.BUILT_IN) {
            assertEquals(Scenarios.read(FOLDER.resolve(name + ".toml")), Scenarios.read(Path.of(name)));
        }
    }

    @Test
    void shouldDocumentEveryKindOfEvent() throws IOException {
        String manual = Files.readString(Path.of("docs", "bench.md"));
        for (Event.Kind kind : Event.Kind.values()) {
            assertTrue(manual.contains("`" + kind.name().toLowerCase(Locale.ROOT) + "`"), kind.name());
        }
    }

    @ParameterizedTest
    @CsvSource({"demo", "canyon"})
    void shouldCarryAnotherSeedInItsText(Path name) throws IOException {
        assertEquals(
                new Dice(77), TestScenarios.of(Scenarios.read(name, 77).text()).dice());
    }

    @Test
    void shouldTimeEventsFromTheirStartToJustBeforeTheirEnd() {
        Events events = TestScenarios.of(event("range_jump", 10, "for_s = 5", "offset_m = 30"))
                .events();
        assertFalse(events.active(Event.Kind.RANGE_JUMP, 9.9));
        assertEquals(30, events.size(Event.Kind.RANGE_JUMP, 10));
        assertEquals(0, events.size(Event.Kind.RANGE_JUMP, 15));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            walls.hight_m = 3                       | The keys here are height_m
            duration_s = "long"                     | a number from 1 to
            grid.lat = nan                          | a number from -85 to 85
            receiver.rate_hz = 3                    | 1, 2, 4, 5
            receiver.constellations = ["navic"]     | gps, glonass
            sensors.antenna_m = [1, 2]              | forward, left, up
            event = [{ kind = "flood" }]            | stop, reverse, tunnel
            event = [{ kind = "stop", at_s = 900 }] | from 0 to 90
            seed = = 1                              | Correct the TOML
            """)
    void shouldNameFileLineAndRemedy(String line, String remedy) {
        String message = assertThrows(InputException.class, () -> TestScenarios.of("# comment", line))
                .getMessage();
        assertTrue(message.startsWith("test.toml, line 2: ") && message.contains(remedy), message);
    }

    @Test
    void shouldRefuseDeepNestingWithoutOverflowingTheStack() {
        assertThrows(InputException.class, () -> TestScenarios.of("seed = " + "[".repeat(100_000)));
    }

    @Property(seed = "1", tries = 100)
    void shouldReadOrRefuseAnyDamagedScenario(@ForAll @IntRange(max = 999) int place, @ForAll byte replacement)
            throws IOException {
        StringBuilder text = new StringBuilder(Files.readString(FOLDER.resolve("link-faults.toml")));
        text.setCharAt(place % text.length(), (char) (replacement & 0xFF));
        try {
            assertTrue(TestScenarios.of(text.toString()).durationS() >= 1);
        } catch (InputException refusal) {
            assertTrue(refusal.getMessage().startsWith("test.toml"), refusal.getMessage());
        }
    }
}
