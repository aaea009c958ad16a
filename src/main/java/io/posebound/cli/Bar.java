package io.posebound.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error, if that is a terminal. It leaves no trace when it is closed. */
final class Bar implements AutoCloseable {
    private static final int STEPS = 1000;
    private static final int COLUMNS = 78;
    private static final int UPDATE_PERIOD_MS = 250;

    private final @Nullable ProgressBar bar;

    Bar(String task) {
        bar = !isTerminal()
                ? null
                : new ProgressBarBuilder()
                        .setTaskName(task)
                        .setInitialMax(STEPS)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(UPDATE_PERIOD_MS)
                        .setConsumer(new ConsoleProgressBarConsumer(System.err, COLUMNS))
                        .clearDisplayOnFinish()
                        .build();
    }

    void show(double share) {
        if (bar != null) {
            bar.stepTo(Math.round(share * STEPS));
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
    }

    /** {@link System#console} answers for standard input and output, which may well be redirected. */
    private static boolean isTerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException e) {
            return false;
        }
    }
}
