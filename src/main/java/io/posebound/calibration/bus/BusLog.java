package io.posebound.calibration.bus;

import io.posebound.calibration.fit.Trace;
import io.posebound.input.TextFile;
import io.posebound.odometry.can.CanFrame;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The frames of a log, by message. What comes after its limits is left out. */
public final class BusLog {
    /** Of stamps and data: over an hour of a bus with 2,000 frames a second. */
    public static final long MAX_BYTES = 128 * TextFile.MIB;

    private static final int MAX_MESSAGES = 8192;

    private record Key(String bus, int id, boolean extended, CanFrame.Kind kind, int length) {}

    private final Map<Key, Message> messages = new LinkedHashMap<>();
    private final Trace.Builder activity = new Trace.Builder();
    private double activeS = Double.NEGATIVE_INFINITY;
    private @Nullable Trace coverage;
    private long bytes;

    /** Adds a frame. All come before the first question. */
    public void add(double timeS, String bus, CanFrame frame) {
        Key key = new Key(bus, frame.id(), frame.extended(), frame.kind(), frame.length());
        if (isFull() || frame.length() == 0 || (messages.size() == MAX_MESSAGES && !messages.containsKey(key))) {
            return;
        }
        if (messages.computeIfAbsent(key, absent -> new Message(bus, frame)).add(timeS, frame)) {
            bytes += Double.BYTES + frame.length();
        }
        if (timeS > activeS + 0.1) {
            activity.add(timeS, 0);
            activeS = timeS;
        }
    }

    public boolean isFull() {
        return bytes >= MAX_BYTES;
    }

    public List<Message> messages() {
        return List.copyOf(messages.values());
    }

    /** Has readings where the log has frames. */
    public Trace coverage() {
        if (coverage == null) {
            coverage = activity.build();
        }
        return coverage;
    }
}
