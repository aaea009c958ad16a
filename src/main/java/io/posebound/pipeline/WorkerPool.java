package io.posebound.pipeline;

import io.posebound.interval.Workers;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/**
 * The caller and {@code count - 1} helper threads. Rounds of about a millisecond follow each other closely within a
 * solve, so a waiting thread spins briefly before it parks. The caller is always worker 0, so its
 * caches stay on its core. Other numbers are claimed: a helper that gets no core leaves its share to the caller.
 */
public final class WorkerPool implements Workers, AutoCloseable {
    private static final long SPIN_NS = 200_000;

    private final int count;
    private final long spinNs;
    private final List<Thread> helpers = new CopyOnWriteArrayList<>();
    private volatile Round round = new Round(worker -> {}, 0);
    private volatile boolean closed;

    public WorkerPool(int count) {
        this.count = count;
        spinNs = count <= Runtime.getRuntime().availableProcessors() ? SPIN_NS : 0;
    }

    @Override
    public int count() {
        return count;
    }

    /** Called by one thread. */
    @Override
    public void run(IntConsumer task) {
        while (helpers.size() < count - 1) {
            Thread helper = new Thread(this::help, "worker-" + (helpers.size() + 1));
            helper.setDaemon(true);
            helper.start();
            helpers.add(helper);
        }
        Round started = new Round(task, count);
        round = started;
        helpers.forEach(LockSupport::unpark);
        started.work(0);
        started.work();
        long sinceNs = System.nanoTime();
        while (started.unfinished.get() > 0) {
            pause(sinceNs);
        }
        Throwable failure = started.failure.get();
        if (failure != null) {
            throw new IllegalStateException("a worker failed", failure);
        }
    }

    @Override
    public void close() {
        closed = true;
        helpers.forEach(LockSupport::unpark);
    }

    private void help() {
        long sinceNs = System.nanoTime();
        while (!closed) {
            Round latest = round;
            if (latest.next.get() < latest.size) {
                latest.work();
                sinceNs = System.nanoTime();
            } else {
                pause(sinceNs);
            }
        }
    }

    private void pause(long sinceNs) {
        if (System.nanoTime() - sinceNs < spinNs) {
            Thread.onSpinWait();
        } else {
            LockSupport.park(this);
        }
    }

    private static final class Round {
        private final IntConsumer task;
        private final int size;
        private final Thread caller = Thread.currentThread();
        private final AtomicInteger next = new AtomicInteger(1);
        private final AtomicInteger unfinished;
        private final AtomicReference<Throwable> failure = new AtomicReference<>();

        Round(IntConsumer task, int size) {
            this.task = task;
            this.size = size;
            unfinished = new AtomicInteger(size);
        }

        void work() {
            for (int worker = next.getAndIncrement(); worker < size; worker = next.getAndIncrement()) {
                work(worker);
            }
        }

        void work(int worker) {
            try {
                task.accept(worker);
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
            if (unfinished.decrementAndGet() == 0 && !caller.equals(Thread.currentThread())) {
                LockSupport.unpark(caller);
            }
        }
    }
}
