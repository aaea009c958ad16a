package io.posebound.sim.receiver;

import io.posebound.sim.scenario.Event;
import io.posebound.sim.scenario.Event.Kind;
import io.posebound.sim.scenario.Events;
import io.posebound.sim.scenario.Scenario;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;

/** Damages the bytes of epochs as the scenario's events ask. */
final class StreamFaults {
    /** A reply, a modem probe, and the start of a block that never comes. */
    private static final byte[] FOREIGN =
            "$R: gecm\r\nUSB1>AT+GCAP\r$@\1\2\3\4@\1".getBytes(StandardCharsets.ISO_8859_1);

    private final Events events;
    private final Random random;
    private final double memoryS;
    private final NavigableMap<Double, byte[]> sent = new TreeMap<>();

    StreamFaults(Scenario scenario) {
        events = scenario.events();
        random = scenario.dice().stream("stream faults");
        memoryS = 1
                + events.of(Kind.TIME_BACKWARDS).stream()
                        .mapToDouble(Event::size)
                        .sum();
    }

    byte[] apply(byte[] fresh, double timeS) {
        sent.put(timeS, fresh);
        sent.headMap(timeS - memoryS).clear();
        Map.Entry<Double, byte[]> due = sent.floorEntry(timeS - events.size(Kind.TIME_BACKWARDS, timeS) + 1e-6);
        byte[] epoch = due == null ? new byte[0] : due.getValue();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        if (events.active(Kind.GNSS_GARBAGE, timeS)) {
            byte[] noise = new byte[random.nextInt(200)];
            random.nextBytes(noise);
            out.writeBytes(noise);
            out.writeBytes(FOREIGN);
            epoch = random.nextInt(3) == 0 ? withFlippedBit(epoch) : epoch;
        }
        boolean cut = events.active(Kind.GNSS_CUT, timeS) && random.nextBoolean();
        out.write(epoch, 0, cut ? random.nextInt(epoch.length + 1) : epoch.length);
        if (events.active(Kind.GNSS_REPEAT, timeS)) {
            out.writeBytes(epoch);
        }
        return out.toByteArray();
    }

    private byte[] withFlippedBit(byte[] epoch) {
        byte[] damaged = epoch.clone();
        if (damaged.length > 0) {
            damaged[random.nextInt(damaged.length)] ^= (byte) (1 << random.nextInt(8));
        }
        return damaged;
    }
}
