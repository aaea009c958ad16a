package io.posebound.config;

import java.nio.file.Path;

/**
 * {@code [recorder]}: where {@code run} writes drive folders.
 *
 * @param quotaBytes for all of them together
 * @param rotateS how long one of them lasts
 */
public record RecorderSection(Path folder, long quotaBytes, double rotateS) {
    private static final double BYTES_PER_MB = 1e6;
    private static final double DEFAULT_QUOTA_MB = 2000;
    private static final double DEFAULT_ROTATE_MINUTES = 30;

    static RecorderSection read(Section recorder) {
        return new RecorderSection(
                recorder.require("folder", "\"/var/lib/posebound/drives\"").path(),
                Math.round(BYTES_PER_MB * recorder.number("quota_mb", 1, 1e8, DEFAULT_QUOTA_MB)),
                60 * recorder.number("rotate_minutes", 0.01, 1440, DEFAULT_ROTATE_MINUTES));
    }
}
