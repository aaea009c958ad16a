package io.posebound.host;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Logs each distinct problem once, and counts its repeats. Problems that differ only in numbers are the same. */
public final class ErrorLog {
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w/.])\\d[\\d.]*");
    private static final int MAX_DISTINCT = 256;

    private static final class Entry {
        private String message = "";
        private long count;
        private long logged = 1;
    }

    private final Consumer<String> log;
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    public ErrorLog(Consumer<String> log) {
        this.log = log;
    }

    /** What a message has in common with its repeats. */
    public static String kind(String message) {
        return NUMBER.matcher(message).replaceAll("#");
    }

    /** Any thread may call this, but for the predictor, which takes no lock. */
    public synchronized void report(String message) {
        if (entries.size() >= MAX_DISTINCT) {
            logRepeats();
            entries.clear();
        }
        Entry entry = entries.computeIfAbsent(kind(message), key -> new Entry());
        entry.message = message;
        if (++entry.count == 1) {
            log.accept(message);
        }
    }

    /** Logs the count of each problem that has recurred since the last call. */
    public synchronized void logRepeats() {
        for (Entry entry : entries.values()) {
            if (entry.count > entry.logged) {
                entry.logged = entry.count;
                log.accept(entry.message + " (" + entry.count + " times)");
            }
        }
    }
}
