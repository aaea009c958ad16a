package io.posebound.sim.drive;

import io.posebound.config.Configuration;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.input.TextFile;
import io.posebound.map.MapSource;
import io.posebound.map.RoadMap;
import io.posebound.map.read.MapReader;
import io.posebound.sim.base.CorrectionLink;
import io.posebound.sim.receiver.Receiver;
import io.posebound.sim.road.Driver;
import io.posebound.sim.road.StreetGrid;
import io.posebound.sim.road.Tick;
import io.posebound.sim.road.Truth;
import io.posebound.sim.scenario.Event;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.sensors.Bus;
import io.posebound.sim.sensors.Layout;
import io.posebound.sim.sky.Sky;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Runs a scenario and streams it into a drive folder. The same scenario gives the same bytes. */
public final class DriveWriter {
    /** The copy of the scenario in the folder, which also marks the folder as generated. */
    public static final String SCENARIO_FILE = "scenario.toml";

    public static final String CONFIGURATION_FILE = "posebound.toml";
    public static final String REFERENCE_FILE = "reference.csv";

    /** The base station's frames alone, for other programs. */
    public static final String BASE_FILE = "base.rtcm3";

    private static final String GRID_MAP_FILE = "map.geojson";

    private final Scenario scenario;
    private final Path folder;
    private final Consumer<Truth> progress;

    private DriveWriter(Scenario scenario, Path folder, Consumer<Truth> progress) {
        this.scenario = scenario;
        this.folder = folder;
        this.progress = progress;
    }

    public static void write(Scenario scenario, Path folder) throws IOException {
        write(scenario, folder, truth -> {});
    }

    /** Writes the drive, and shows each step of the truth to {@code progress}. */
    public static void write(Scenario scenario, Path folder, Consumer<Truth> progress) throws IOException {
        Folders.claim(folder, SCENARIO_FILE);
        Files.writeString(folder.resolve(SCENARIO_FILE), scenario.text());
        Files.writeString(folder.resolve("vehicle.dbc"), new Layout(scenario).dbc());
        Files.deleteIfExists(folder.resolve(BASE_FILE));
        DriveWriter writer = new DriveWriter(scenario, folder, progress);
        Path mapFile = scenario.map().file();
        if (mapFile == null) {
            writer.throughGrid();
        } else {
            writer.onMap(mapFile);
        }
    }

    /** The map is copied, so that the folder stands alone, and is read just as the daemon will read it. */
    private void onMap(Path original) throws IOException {
        String name = "map"
                + original.getFileName().toString().replaceFirst("^[^.]*", "").replaceAll("[^\\w.]", "_");
        try (InputStream in = TextFile.openBytes(original, Long.MAX_VALUE)) {
            Path copy = folder.resolve(name);
            if (!Files.exists(copy) || !Files.isSameFile(original, copy)) {
                Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING);
            }
        }
        configure(name, true);
        MapSource source =
                Configuration.read(folder.resolve(CONFIGURATION_FILE)).map().orElseThrow();
        RoadMap map = MapReader.read(source);
        drive(Driver.on(map, source.erosionM(), scenario), map.frame(), progress);
        configure(name, scenario.map().given());
    }

    private void throughGrid() throws IOException {
        StreetGrid grid = new StreetGrid(scenario.grid(), scenario.dice());
        Set<StreetGrid.Street> missing = new HashSet<>();
        drive(Driver.through(grid, scenario), grid.frame(), progress.andThen(truth -> {
            if (scenario.events().active(Event.Kind.MISSING_STREET, truth.timeS())) {
                missing.add(grid.streetAt(truth.position()));
            }
        }));
        GridMapWriter.write(scenario, grid, missing, folder.resolve(GRID_MAP_FILE));
        configure(GRID_MAP_FILE, scenario.map().given());
    }

    private void drive(Driver driver, LocalFrame frame, Consumer<Truth> observer) throws IOException {
        try (OutputStream sbf = new BufferedOutputStream(Files.newOutputStream(folder.resolve("gnss.sbf")));
                OutputStream rtcm = scenario.base().given()
                        ? new BufferedOutputStream(Files.newOutputStream(folder.resolve(BASE_FILE)))
                        : OutputStream.nullOutputStream();
                Writer can = Files.newBufferedWriter(folder.resolve("can.log"));
                Writer csv = Files.newBufferedWriter(folder.resolve(REFERENCE_FILE))) {
            Sky sky = new Sky(scenario);
            Receiver receiver = new Receiver(scenario, frame, sky, sbf);
            CorrectionLink corrections = new CorrectionLink(scenario, frame, sky, sbf, rtcm);
            Bus bus = new Bus(scenario, can);
            Files.writeString(folder.resolve("sensors.toml"), bus.trueErrors());
            ReferenceWriter reference = new ReferenceWriter(scenario.start(), frame, csv);
            Tick tick;
            do {
                tick = driver.tick();
                receiver.observe(tick);
                if (scenario.base().given()) {
                    corrections.observe(tick);
                }
                bus.observe(tick);
                reference.observe(tick);
                observer.accept(tick.to());
            } while (tick.to().timeS() < scenario.durationS());
        }
    }

    private void configure(String mapFile, boolean withMap) throws IOException {
        Scenario.MapSettings map = scenario.map();
        Scenario.Sensors sensors = scenario.sensors();
        Vec3 arm = sensors.antennaM();
        String mapTable = """
                [map]
                file = "%s"
                horizontal_error_m = %s
                vertical_error_m = %s
                %s
                """.formatted(mapFile, map.horizontalErrorM(), map.verticalErrorM(), map.otherKeys());
        String otherTables = """
                [vehicle]
                antenna_m = [%s, %s, %s]
                speed_scale_error = %s
                gyro_bias_deg_s = %s

                [can]
                dbc = "vehicle.dbc"
                %s
                [gnss]
                error_model = "%s"
                """.formatted(
                        arm.x(),
                        arm.y(),
                        arm.z(),
                        sensors.speedScaleError() + Math.abs(scenario.bus().wheelMismatch()) / 2,
                        Bus.gyroBiasBoundDegS(scenario),
                        new Layout(scenario).keys(),
                        scenario.receiver().errorModel());
        Files.writeString(folder.resolve(CONFIGURATION_FILE), (withMap ? mapTable : "") + otherTables);
    }
}
