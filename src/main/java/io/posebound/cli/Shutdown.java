package io.posebound.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.tinylog.provider.ProviderRegistry;
import picocli.CommandLine;

/** Turns SIGTERM and SIGINT into an orderly stop with exit status 0, and writes the log out at any end. */
final class Shutdown implements AutoCloseable {
    /** Whatever the stages do, the process ends this long after the signal. */
    private static final long LIMIT_MS = 1600;

    private final Thread main = Thread.currentThread();
    private final CountDownLatch stopped = new CountDownLatch(1);
    private volatile boolean requested;

    private Shutdown() {}

    /** To be called by the main thread, before anything is logged. */
    static Shutdown install() {
        System.setProperty("tinylog.writingthread", "true");
        System.setProperty("tinylog.autoshutdown", "false");
        Shutdown shutdown = new Shutdown();
        Runtime.getRuntime().addShutdownHook(new Thread(shutdown::onExit, "shutdown"));
        return shutdown;
    }

    boolean requested() {
        return requested;
    }

    /** Asks the main thread to stop, and waits until it has. */
    void stopAndWait() {
        if (stopped.getCount() > 0) {
            requested = true;
            LockSupport.unpark(main);
        }
        try {
            stopped.await(LIMIT_MS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        Thread flusher = new Thread(Shutdown::flushLog, "log-flush");
        flusher.setDaemon(true);
        flusher.start();
        try {
            // A reader of the log that has stopped reading must not keep a failed daemon from being restarted.
            flusher.join(LIMIT_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        stopped.countDown();
    }

    private static void flushLog() {
        try {
            ProviderRegistry.getLoggingProvider().shutdown();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** After a signal the JVM would exit with 128 plus its number; an exit that the daemon chose keeps its status. */
    private void onExit() {
        stopAndWait();
        if (requested) {
            Runtime.getRuntime().halt(CommandLine.ExitCode.OK);
        }
    }
}
