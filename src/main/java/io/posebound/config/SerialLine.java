package io.posebound.config;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a device is connected.
 *
 * @param port as it was written, with links unresolved; null if the configuration is only for files
 */
public record SerialLine(@Nullable Path port, int baud) {
    private static final int DEFAULT_BAUD = 115_200;

    static SerialLine read(Section device) {
        return new SerialLine(
                device.get("port").map(Value::path).orElse(null),
                device.integer("baud", 1_200, 12_000_000, DEFAULT_BAUD));
    }
}
