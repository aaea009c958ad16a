package io.posebound;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Third-party recordings and tables that are kept beside the checkout. Tests that need them skip where they lack. */
public final class SharedData {
    private SharedData() {}

    /** A path below {@code ../shared}, such as {@code data/sbf/h-leuven.sbf}. */
    public static Path path(String relative) {
        Path path = Path.of("..", "shared", relative);
        assumeTrue(Files.exists(path), () -> "skipped: " + path + " is absent");
        return path;
    }
}
