package io.posebound.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChannelTest {
    @Test
    void shouldDropAndCountTheNewItemWhenFull() {
        Channel<Integer> channel = new Channel<>(4);
        for (int i = 0; i < 6; i++) {
            channel.offer(i);
        }
        List<Integer> taken = new ArrayList<>();
        channel.drain(taken::add);
        assertEquals(List.of(0, 1, 2, 3), taken);
        assertEquals(2, channel.dropped());
    }
}
