package io.posebound.map.read;

/** Hears how far a long import has come. */
@FunctionalInterface
public interface Progress {
    Progress UNHEARD = (step, done, total) -> {};

    /** Called often, on the reading thread. The unit of {@code done} and {@code total} is the step's own. */
    void report(String step, long done, long total);
}
