package io.posebound.interval;

import java.util.function.IntConsumer;

/** Threads lent to a set inversion, which has none of its own. */
public interface Workers {
    /** The calling thread alone. */
    Workers CALLER = new Workers() {
        @Override
        public int count() {
            return 1;
        }

        @Override
        public void run(IntConsumer task) {
            task.accept(0);
        }
    };

    int count();

    /**
     * Calls {@code task} once with each worker number below {@link #count}, side by side, and returns when all calls
     * have. What the caller wrote before is visible to them, and what they wrote is visible afterwards.
     */
    void run(IntConsumer task);

    /** Runs independent jobs, side by side as far as there are workers. */
    default void runAll(Runnable... jobs) {
        run(worker -> {
            for (int job = worker; job < jobs.length; job += count()) {
                jobs[job].run();
            }
        });
    }
}
