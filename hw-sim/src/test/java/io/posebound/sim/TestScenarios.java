package io.posebound.sim;

import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.scenario.ScenarioReader;
import java.nio.file.Path;

/** Scenarios from a few lines of TOML. */
public final class TestScenarios {
    private TestScenarios() {}

    public static Scenario of(String... lines) {
        return ScenarioReader.parse(Path.of("test.toml"), String.join("\n", lines) + "\n");
    }

    public static String event(String kind, double atS, String... keys) {
        return "[[event]]\nkind = \"" + kind + "\"\nat_s = " + atS + "\n" + String.join("\n", keys);
    }
}
