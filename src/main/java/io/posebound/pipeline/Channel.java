package io.posebound.pipeline;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jctools.queues.SpscArrayQueue;

/**
 * A bounded lock-free queue from one thread to one other. The producer never waits: on overflow the new item is dropped
 * and counted.
 */
public final class Channel<T> {
    private final SpscArrayQueue<T> queue;
    private final AtomicLong dropped = new AtomicLong();

    public Channel(int capacity) {
        queue = new SpscArrayQueue<>(capacity);
    }

    /** Called by the producer; false when the item was dropped. */
    public boolean offer(T item) {
        boolean taken = queue.offer(item);
        if (!taken) {
            dropped.incrementAndGet();
        }
        return taken;
    }

    /** Called by the consumer. Hands over what is queued now, and not what comes meanwhile; returns how many. */
    public int drain(Consumer<T> consumer) {
        return queue.drain(consumer::accept, size());
    }

    int size() {
        return queue.size();
    }

    public long dropped() {
        return dropped.get();
    }
}
