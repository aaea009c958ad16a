package io.posebound.odometry.can;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class KernelFrameTest {
    @Property(seed = "29", tries = 300)
    void shouldReadAnyFrameAndSurviveAnyBytes(@ForAll long seed) {
        Random random = new Random(seed);
        CanFrame frame = Frames.random(random);
        ByteBuffer packet = ByteBuffer.allocate(frame.kind() == CanFrame.Kind.FD ? 72 : 16);
        packet.putInt(
                0,
                frame.id() | (frame.extended() ? 1 << 31 : 0) | (frame.kind() == CanFrame.Kind.REMOTE ? 1 << 30 : 0));
        packet.put(4, (byte) frame.length());
        IntStream.range(0, frame.length()).forEach(at -> packet.put(8 + at, (byte) frame.byteAt(at)));
        assertEquals(frame, KernelFrame.read(packet));

        random.nextBytes(packet.array());
        CanFrame noise = KernelFrame.read(packet);
        assertTrue(noise == null || noise.length() <= packet.capacity() - 8);
        assertNull(KernelFrame.read(packet.limit(random.nextInt(16))));
    }
}
