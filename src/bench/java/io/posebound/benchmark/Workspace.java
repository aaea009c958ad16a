package io.posebound.benchmark;

import io.posebound.sim.drive.DriveWriter;
import io.posebound.sim.drive.Folders;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.scenario.ScenarioReader;
import io.posebound.sim.scenario.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** The temporary folder of a run, with the drives that its rows simulate. It goes when the process ends. */
final class Workspace {
    private @Nullable Path root;
    private volatile boolean kept;

    /** A simulated drive. */
    record Drive(Path folder, Scenario scenario) {
        Path configuration() {
            return folder.resolve(DriveWriter.CONFIGURATION_FILE);
        }

        /** Adds tables to the daemon's configuration. */
        Drive configured(String tables) throws IOException {
            Files.writeString(configuration(), "\n" + tables, StandardOpenOption.APPEND);
            return this;
        }
    }

    Path folder(String name) throws IOException {
        if (root == null) {
            Path made = Folders.temporary();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(made)));
            root = made;
        }
        return Files.createDirectories(root.resolve(name));
    }

    /** The drive of one of hw-sim's own scenarios. */
    Drive drive(String name) throws IOException {
        return drive(name, Scenarios.read(Path.of(name)).text());
    }

    /** The drive of a scenario, whose relative paths start at the workspace. It is simulated once for each name. */
    Drive drive(String name, String scenarioText) throws IOException {
        Drive drive = new Drive(folder(name), ScenarioReader.parse(folder("").resolve(name + ".toml"), scenarioText));
        if (!Files.exists(drive.configuration())) {
            DriveWriter.write(drive.scenario(), drive.folder());
        }
        return drive;
    }

    /** Leaves the folder behind, for the logs that a failure points to. */
    void keep() {
        kept = true;
    }

    private void delete(Path folder) {
        try {
            if (!kept) {
                Folders.delete(folder);
            }
        } catch (IOException e) {
            System.err.println("benchmark: " + folder + " was not removed: " + e.getMessage());
        }
    }
}
