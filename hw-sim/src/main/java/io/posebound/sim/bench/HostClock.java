package io.posebound.sim.bench;

import io.posebound.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The time of day as one process sees it, stepped through libfaketime. The machine's own clock is never touched. */
final class HostClock {
    private final Path library;
    private final Path offsetFile;
    private double offsetS = Double.NaN;

    HostClock(Path offsetFile) throws IOException {
        this.offsetFile = offsetFile.toAbsolutePath();
        library = library()
                .orElseThrow(() -> new InputException(
                        "A host_clock_step in real time needs libfaketime", "Install it: apt-get install libfaketime"));
        setOffset(0);
    }

    static Optional<Path> library() {
        return Stream.of("lib/x86_64-linux-gnu", "lib/aarch64-linux-gnu", "lib64", "lib")
                .map(folder -> Path.of("/usr", folder, "faketime", "libfaketimeMT.so.1"))
                .filter(Files::exists)
                .findFirst();
    }

    /** As when NTP steps a clock, the monotonic one runs on. The process sees a new offset within two seconds. */
    Map<String, String> environment() {
        return Map.of(
                "LD_PRELOAD", library.toString(),
                "FAKETIME_TIMESTAMP_FILE", offsetFile.toString(),
                "FAKETIME_CACHE_DURATION", "1",
                "FAKETIME_DONT_FAKE_MONOTONIC", "1",
                "FAKETIME_FORCE_MONOTONIC_FIX", "0",
                "NO_FAKE_STAT", "1");
    }

    void setOffset(double seconds) throws IOException {
        if (seconds != offsetS) {
            offsetS = seconds;
            Path next = offsetFile.resolveSibling(offsetFile.getFileName() + ".new");
            Files.writeString(next, String.format(Locale.ROOT, "%+.3f%n", seconds));
            Files.move(next, offsetFile, StandardCopyOption.ATOMIC_MOVE);
        }
    }
}
