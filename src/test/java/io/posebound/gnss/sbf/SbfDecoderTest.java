package io.posebound.gnss.sbf;

import static io.posebound.gnss.sbf.SbfWriter.NOON;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SbfDecoderTest {
    private final List<SbfBlock> blocks = new ArrayList<>();
    private final SbfDecoder decoder = new SbfDecoder(blocks::add, message -> {});

    private static byte[] filler(int payloadBytes) {
        return new SbfWriter(4040, NOON).raw(new byte[payloadBytes]).block();
    }

    @Test
    void shouldFindBlocksAmongPromptsAndCountTheRest() {
        byte[] reply = "$R: setSBFOutput, Stream1\r\nUSB1>$GPGGA,,*66\r\n".getBytes(StandardCharsets.US_ASCII);
        SbfWriter.feed(decoder, reply, filler(2), reply, filler(4018));

        assertEquals(new SbfDecoder.Counters(2, 2L * "$GPGGA,,*66\r\n".length(), 0, 0), decoder.counters());
        assertEquals(2L * reply.length + 16, blocks.get(1).offset());
        assertEquals(4032, blocks.get(1).length());
        assertEquals(NOON, blocks.get(1).time());
    }

    @Test
    void shouldNotLetACutBlockDelayTheNext() {
        SbfWriter.feed(decoder, Arrays.copyOf(filler(4000), 30), filler(2));

        assertEquals(new SbfDecoder.Counters(1, 30, 1, 0), decoder.counters());
    }

    @Test
    void shouldNotTakeSyncBytesInAPayloadForDamage() {
        SbfWriter.feed(
                decoder,
                new SbfWriter(4040, NOON)
                        .u1('$', '@')
                        .u2(0, 4027, 16)
                        .raw(new byte[40])
                        .block());

        assertEquals(new SbfDecoder.Counters(1, 0, 0, 0), decoder.counters());
    }

    @Test
    void shouldCountAnUnfinishedBlockOnlyWhenFlushed() {
        SbfWriter.feed(decoder, Arrays.copyOf(filler(100), 50));
        assertEquals(new SbfDecoder.Counters(0, 0, 0, 0), decoder.counters());

        decoder.flush();
        assertEquals(new SbfDecoder.Counters(0, 50, 1, 0), decoder.counters());
    }

    @Test
    void shouldIgnoreTheRevisionAndTellAnUnknownTime() {
        SbfWriter.feed(
                decoder,
                new SbfWriter(4027 | 3 << 13, 65_535, 1000)
                        .u1(0, 20, 12, 0, 0, 0)
                        .block());

        assertTrue(blocks.get(0).isEpoch());
        assertNull(blocks.get(0).time());
    }

    @ParameterizedTest
    @ValueSource(ints = {4002, 4004, 4017, 4023, 4026, 4027, 4047, 4081, 5891, 5893, 5894, 5914})
    void shouldCountABlockThatIsTooShortForItsFields(int number) {
        SbfWriter.feed(decoder, new SbfWriter(number, NOON).u1(1, 1).block());

        assertEquals(new SbfDecoder.Counters(1, 0, 0, 1), decoder.counters());
    }

    @Property(seed = "1", tries = 100)
    void shouldRecoverEverySoundBlockHoweverTheStreamIsDamagedAndSplit(@ForAll long seed) {
        Random random = new Random(seed);
        List<byte[]> parts = new ArrayList<>();
        List<byte[]> sound = new ArrayList<>();
        for (int part = 0; part < 40; part++) {
            byte[] payload = new byte[random.nextInt(random.nextInt(10) == 0 ? 8000 : 200)];
            random.nextBytes(payload);
            byte[] block = new SbfWriter(4040, NOON).raw(payload).block();
            switch (random.nextInt(5)) {
                case 0 -> parts.add(payload);
                case 1 -> parts.add(Arrays.copyOf(block, random.nextInt(block.length - 8)));
                case 2 -> {
                    block[random.nextInt(block.length)] ^= (byte) (1 << random.nextInt(8));
                    parts.add(block);
                }
                default -> {
                    parts.add(block);
                    sound.add(block);
                }
            }
        }
        byte[] stream = SbfWriter.join(parts);
        List<byte[]> found = new ArrayList<>();
        SbfDecoder split = new SbfDecoder(block -> found.add(block.bytes()), message -> {});
        for (int at = 0; at < stream.length; ) {
            int length = Math.min(stream.length - at, random.nextInt(300));
            split.feed(stream, at, length);
            at += length;
        }
        split.flush();

        assertArrayEquals(sound.toArray(), found.toArray());
        assertEquals(
                stream.length - SbfWriter.join(sound).length, split.counters().skippedBytes());
    }

    @Test
    void shouldReachRangesFromTheStreamThatIsFuzzed() {
        assertTrue(SbfFuzzer.check(SbfFuzzer.edited(new byte[0])) >= 8);
    }

    @Property(seed = "2", tries = 300)
    void shouldGiveFiniteRangesOrNoneWhateverASealedBlockHolds(@ForAll @Size(max = 90) byte[] edits) {
        SbfFuzzer.fuzzerTestOneInput(edits);
    }
}
