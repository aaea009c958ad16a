package io.posebound.cli;

import io.posebound.calibration.Progress;
import java.io.PrintWriter;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Shows a job's progress on standard error: a line for each step, and on a terminal a bar for the present one. */
final class Steps implements Progress, AutoCloseable {
    private final PrintWriter err;
    private @Nullable Bar bar;

    Steps(PrintWriter err) {
        this.err = err;
    }

    @Override
    public DoubleConsumer begin(String step) {
        close();
        err.println(step);
        err.flush();
        bar = new Bar("");
        return bar::show;
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            bar = null;
        }
    }
}
