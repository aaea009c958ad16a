package io.posebound.drive;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The items of one file in their order there, with a bounded look ahead that tells a glitch from a step in time. */
final class LookAhead<T> {
    /** A longer silence of all inputs is a step in time, and not worth a record for each beat. */
    static final long LONG_GAP_NANOS = TimeUnit.SECONDS.toNanos(60);

    private static final int LOOK_AHEAD = 1024;

    private final Supplier<@Nullable Item<T>> source;
    private final Deque<Item<T>> ahead = new ArrayDeque<>();
    private boolean ended;
    private long reachedNanos = Item.UNSTAMPED;
    private long dropped;
    private long read;

    LookAhead(Supplier<@Nullable Item<T>> source) {
        this.source = source;
    }

    /** The next item; null after the last. A lone stamp from the far future is damage, and is dropped. */
    @Nullable
    Item<T> peek() {
        while (true) {
            while (!ended && ahead.size() < LOOK_AHEAD) {
                Item<T> item = source.get();
                ended = item == null;
                if (item != null) {
                    ahead.add(item);
                    read++;
                }
            }
            Item<T> head = ahead.peek();
            if (head == null || !isSpike(head)) {
                return head;
            }
            drop();
        }
    }

    Item<T> take() {
        Item<T> item = ahead.remove();
        reachedNanos = Math.max(reachedNanos, item.unixNanos());
        return item;
    }

    void drop() {
        ahead.remove();
        dropped++;
    }

    /** The share of the items read so far that are no longer ahead. */
    double shareTaken() {
        return read == 0 ? 0 : 1 - (double) ahead.size() / read;
    }

    long dropped() {
        return dropped;
    }

    /** Whether time has gone back for good, and not just for a few repeated items. */
    boolean hasSteppedBack() {
        Item<T> head = ahead.peek();
        return head != null
                && head.stamped()
                && head.unixNanos() < reachedNanos
                && ahead.stream().noneMatch(item -> item.unixNanos() > reachedNanos);
    }

    /** Whether time goes back somewhere ahead, before it passes {@code limitNanos}. */
    boolean turnsBackBefore(long limitNanos) {
        long latestNanos = reachedNanos;
        for (Item<T> item : ahead) {
            if (item.unixNanos() > limitNanos) {
                return false;
            } else if (item.stamped() && item.unixNanos() < latestNanos) {
                return true;
            }
            latestNanos = Math.max(latestNanos, item.unixNanos());
        }
        return false;
    }

    /** Takes the next item's time as a new beginning. */
    void restart() {
        reachedNanos = Item.UNSTAMPED;
    }

    private boolean isSpike(Item<T> head) {
        if (!head.stamped() || head.unixNanos() - LONG_GAP_NANOS <= reachedNanos) {
            return false;
        }
        Iterator<Item<T>> items = ahead.iterator();
        items.next();
        while (items.hasNext()) {
            Item<T> next = items.next();
            if (next.stamped()) {
                return next.unixNanos() < head.unixNanos() - LONG_GAP_NANOS / 2;
            }
        }
        return false;
    }
}
