package io.posebound.calibration;

import io.posebound.config.Configuration;
import io.posebound.config.TomlWriter;
import io.posebound.drive.DriveFiles;
import io.posebound.drive.DriveFolder;
import io.posebound.input.InputException;
import io.posebound.odometry.can.Dbc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a whole configuration from a drive and from what its own configuration already says. */
public final class Calibrator {
    /**
     * The texts of the files, and a summary for the terminal.
     *
     * @param dbc null if the drive's own DBC file serves
     */
    public record Result(String configuration, @Nullable String dbc, String picture, String summary) {}

    private final DriveFolder drive;
    private final @Nullable Path givenFile;
    private final Configuration given;
    private final Draft draft;
    private final @Nullable Path dbcFile;
    private final DbcDraft dbc = new DbcDraft();

    /** Reads the configuration. Each null stands for the drive's own file, which may be absent. */
    public Calibrator(Path folder, @Nullable Path configuration, @Nullable Path dbcFile) {
        drive = new DriveFolder(folder);
        givenFile =
                configuration != null || !Files.exists(drive.configuration()) ? configuration : drive.configuration();
        given = givenFile == null ? Configuration.defaults() : Configuration.read(givenFile);
        draft = new Draft(givenFile);
        this.dbcFile = dbcFile != null ? dbcFile : ownDbc(folder);
    }

    /** Whether a file's text is a DBC file or a picture of an earlier calibration, and so may be replaced. */
    public static boolean wrote(String text) {
        return text.startsWith(DbcDraft.MARK) || text.startsWith(Picture.MARK);
    }

    /** The files that are read, or that the configuration names. */
    public List<Path> inputs() {
        List<Path> files = new ArrayList<>(drive.files());
        Stream.of(givenFile, dbcFile).filter(Objects::nonNull).forEach(files::add);
        given.map().ifPresent(map -> files.add(map.file()));
        return files;
    }

    /**
     * Does the work, once.
     *
     * @param folder where the configuration will be
     * @param newDbc where a DBC file will be, if one is made
     */
    public Result run(Path folder, Path newDbc, Progress progress) throws IOException {
        Logs logs = Logs.read(drive, given.hasCan() ? given.can().bus() : null, progress);
        boolean complete = draft.isGiven(Draft.CAN, "speed") && draft.isGiven(Draft.CAN, "yaw_rate");
        Signals signals = search(logs, progress).orElse(null);
        if (!complete) {
            requireMotion(signals);
        }
        SignalEntries.Doubts doubts =
                signals == null ? SignalEntries.Doubts.NONE : SignalEntries.write(signals, draft, dbc);
        if (signals != null
                && !complete
                && logs.bus().messages().stream().anyMatch(it -> !it.bus().equals(signals.bus()))) {
            draft.offer(Draft.CAN, "bus", TomlWriter.value(signals.bus()), "The log has several.");
        }
        progress.begin("measuring the installation");
        Installation installation = measure(logs, signals == null ? 0 : signals.leadS(), doubts);
        if (logs.rough()) {
            draft.note(
                    "The receiver's log has neither Doppler nor carrier phase, so all margins are wide",
                    "Log MeasEpoch, or RINEX with D or L observations");
        }
        if (given.map().isEmpty()) {
            draft.note(
                    "There is no map, so the domain rests on satellites and odometry alone",
                    "Add a [map] table. South, west, north and east of this drive: " + logs.area());
        }
        draft.setDbc(dbc.isEmpty() ? Objects.requireNonNull(dbcFile) : newDbc);
        return new Result(
                draft.toToml(folder),
                dbc.isEmpty() ? null : dbc.text(),
                Picture.svg(installation, draft),
                draft.summary());
    }

    /** A DBC file that the configuration names may be absent, as long as none of its signals is named. */
    private @Nullable Path ownDbc(Path folder) {
        Path named = given.hasCan() ? given.can().dbc() : null;
        if (named != null && (Files.exists(named) || namesSignals())) {
            return named;
        }
        if (named != null) {
            draft.note(
                    "There is no file " + named + ", so the raw frames were searched",
                    "Check [can] dbc if you have one");
            return null;
        }
        Path usual = folder.resolve(DriveFiles.DBC);
        return Files.exists(usual) || namesSignals() ? usual : null;
    }

    private boolean namesSignals() {
        return Stream.of("speed", "yaw_rate", "valid", "counter", "j1939_source")
                        .anyMatch(key -> draft.isGiven(Draft.CAN, key))
                || draft.text(Draft.CAN, "reverse").startsWith("{");
    }

    /** Among the DBC file's signals; and in the raw frames, if that lacks the speed or a gyro and need not be kept. */
    private Optional<Signals> search(Logs logs, Progress progress) {
        Optional<Signals> described = dbcFile == null
                ? Optional.empty()
                : Signals.search(logs, Catalogue.of(Dbc.read(dbcFile), logs.bus()), progress);
        if (namesSignals() || described.map(Signals::gyro).isPresent()) {
            return described;
        }
        Optional<Signals> raw = Signals.search(
                logs, Catalogue.raw(logs.bus(), progress.begin("finding fields in the frames")), progress);
        if (raw.isEmpty() || (described.isPresent() && raw.get().gyro() == null)) {
            return described;
        }
        if (dbcFile != null) {
            draft.note(
                    dbcFile.getFileName() + " has no " + (described.isEmpty() ? "speed" : "yaw rate")
                            + " that matches this bus, so the signals were found in the raw frames",
                    "Check that it is the file for this vehicle");
        }
        draft.remove(Draft.CAN, "wheel_radius_m");
        return raw;
    }

    private void requireMotion(@Nullable Signals signals) {
        if (signals == null) {
            throw new InputException(
                    drive.canLog(),
                    "",
                    "no signal follows the satellites' speed",
                    "Check that both logs are of one drive, and that the adapter is on the chassis or powertrain bus:"
                            + " a diagnostic port often carries neither. " + Advice.SPEED_CHANGES);
        }
        if (!signals.turns() && !draft.isGiven(Draft.CAN, "yaw_rate")) {
            throw new InputException(
                    drive.canLog(),
                    "",
                    "the speed is " + signals.speeds().get(0).signal().name() + ", but neither a signal nor a pair of"
                            + " wheels follows the satellites' course, not even in its sign",
                    Advice.TURNS + ", or name [can] yaw_rate yourself");
        }
    }

    /** Tries the draft as the daemon would read it, and adds the bounds that the outcome calls for. */
    private Installation measure(Logs logs, double leadS, SignalEntries.Doubts doubts) throws IOException {
        Path folder = Files.createTempDirectory("posebound-calibrate");
        Path trialDbc = folder.resolve(DriveFiles.DBC);
        Path trialFile = folder.resolve(DriveFiles.CONFIGURATION);
        try {
            Files.writeString(trialDbc, dbc.text());
            draft.setDbc(dbc.isEmpty() ? Objects.requireNonNull(dbcFile) : trialDbc);
            Configuration trial = Configuration.read(Files.writeString(trialFile, draft.toToml(folder)));
            boolean byWheels = draft.text(Draft.CAN, "yaw_rate").startsWith("{");
            Installation installation = Installation.measure(logs, Odometry.decode(logs, trial), byWheels, leadS);
            Delays.write(installation, drive.hasArrivalTimes(), trial.latency(), draft);
            AntennaPlace.write(installation, trial.vehicle(), draft);
            new SensorBounds(installation, trial, draft).write(doubts, dbc.isEmpty() && !byWheels);
            return installation;
        } finally {
            for (Path path : List.of(trialDbc, trialFile, folder)) {
                Files.deleteIfExists(path);
            }
        }
    }
}
