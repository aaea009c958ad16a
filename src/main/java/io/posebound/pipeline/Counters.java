package io.posebound.pipeline;

import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;

/** The named totals of the health record. Each is kept by its owner, and must be safe to read from any thread. */
public final class Counters {
    private record Counter(LongSupplier value, String trouble) {}

    private final Map<String, Counter> counters = new ConcurrentHashMap<>();

    /** A total that grows when all is well. */
    public void add(String name, LongSupplier value) {
        addTrouble(name, "", value);
    }

    /** A total that should stay at zero, with the words for the log when it does not. */
    public void addTrouble(String name, String words, LongSupplier value) {
        counters.put(name, new Counter(value, words));
    }

    /** The totals of the bus, under the same names live and in replay. */
    public void addBus(LongSupplier frames, LongSupplier badLines) {
        add("can_frames", frames);
        addTrouble("can_lines_skipped", "CAN lines skipped", badLines);
    }

    /** Such totals in one line. */
    public static String describe(SortedMap<String, Long> troubles) {
        return troubles.entrySet().stream()
                .map(total -> total.getValue() + " " + total.getKey())
                .collect(Collectors.joining(", "));
    }

    public SortedMap<String, Long> values() {
        SortedMap<String, Long> values = new TreeMap<>();
        counters.forEach((name, counter) -> values.put(name, counter.value().getAsLong()));
        return Collections.unmodifiableSortedMap(values);
    }

    /** The totals that should be zero and are not, by their words. */
    public SortedMap<String, Long> troubles() {
        SortedMap<String, Long> troubles = new TreeMap<>();
        for (Counter counter : counters.values()) {
            long value = counter.value().getAsLong();
            if (value > 0 && !counter.trouble().isEmpty()) {
                troubles.put(counter.trouble(), value);
            }
        }
        return troubles;
    }
}
