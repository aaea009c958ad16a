package io.posebound.cli;

import io.posebound.config.Configuration;
import io.posebound.gnss.sbf.SbfDecoder;
import io.posebound.input.InputException;
import io.posebound.input.Packed;
import io.posebound.input.TextFile;
import io.posebound.map.MapSource;
import io.posebound.map.RoadMap;
import io.posebound.map.read.LoadedMap;
import io.posebound.output.PoseJson;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code posebound fix}: the GPS-map solver alone, on a receiver's log. */
@Command(
        name = "fix",
        description = "Bounds the antenna's position at each epoch of an SBF log, from that epoch's ranges alone.",
        footer = "%nPrints one pose record an epoch. Needs no CAN data, and gives no heading.")
@SuppressWarnings("NullAway.Init")
final class FixCommand implements Callable<Integer> {
    private static final int CHUNK_BYTES = 4096;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "LOG.sbf", description = "The bytes that a Septentrio receiver sent, packed or not.")
    private Path log;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "Takes the map, lever arm, error model and risk from here.")
    private @Nullable Path config;

    @Override
    public Integer call() {
        Configuration configuration = config == null ? Configuration.defaults() : Configuration.read(config);
        PrintWriter out = spec.commandLine().getOut();
        LogFixer fixer = new LogFixer(
                configuration,
                configuration.map().map(this::load).orElse(null),
                record -> out.println(PoseJson.write(record)));
        SbfDecoder decoder = new SbfDecoder(fixer::accept);
        try (InputStream in = Packed.open(log, Long.MAX_VALUE)) {
            byte[] chunk = new byte[CHUNK_BYTES];
            for (int count = in.read(chunk); count >= 0 && !out.checkError(); count = in.read(chunk)) {
                decoder.feed(chunk, 0, count);
            }
        } catch (IOException e) {
            throw TextFile.unreadable(log, e);
        }
        decoder.flush();
        if (out.checkError()) {
            spec.commandLine().getErr().println("posebound: cannot write to standard output");
            return CommandLine.ExitCode.SOFTWARE;
        }
        report(decoder.counters(), fixer);
        return CommandLine.ExitCode.OK;
    }

    private RoadMap load(MapSource source) {
        LoadedMap loaded = MapCommand.load(source);
        loaded.notes().forEach(spec.commandLine().getErr()::println);
        return loaded.map();
    }

    private void report(SbfDecoder.Counters counters, LogFixer fixer) {
        if (counters.blocks() == 0) {
            throw new InputException(
                    log,
                    "",
                    "it holds no whole SBF block",
                    "Name a log of a Septentrio receiver's SBF output; posebound import makes one from RINEX");
        }
        if (fixer.epochs() == 0) {
            throw new InputException(log, "", fixer.problem(), "Then record again");
        }
        PrintWriter err = spec.commandLine().getErr();
        fixer.summary().forEach(err::println);
        long damaged = counters.damagedBlocks() + counters.malformedBlocks();
        if (damaged > 0 || counters.skippedBytes() > 0) {
            err.println(
                    "skipped " + damaged + " damaged blocks and " + counters.skippedBytes() + " bytes outside blocks");
        }
        err.flush();
    }
}
