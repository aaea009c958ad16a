package io.posebound.odometry.can;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.odometry.can.CanFrame.Kind;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SlcanDecoderTest {
    private static final long NONE = SlcanDecoder.NO_STAMP;

    private final List<CanFrame> frames = new ArrayList<>();
    private final List<Long> stamps = new ArrayList<>();
    private final SlcanDecoder decoder = new SlcanDecoder((frame, adapterMs) -> {
        frames.add(frame);
        stamps.add(adapterMs);
    });

    @ParameterizedTest
    @CsvSource({
        "t1A020769, 1A0#0769",
        "t1a02ab0c, 1A0#AB0C",
        "t0000, 000#",
        "T18FEF100120, 18FEF100#20",
        "T000001A00, 000001A0#",
        "r1A08, 1A0#R",
        "R18FEF1002, 18FEF100#R"
    })
    void shouldDecodeALine(String line, String frame) {
        feed(line + "\r", 0);
        assertEquals(List.of(Frames.of(frame)), frames);
        assertEquals(List.of(NONE), stamps);
    }

    @Test
    void shouldNeverTakeAnFdLineForAClassicFrame() {
        feed("d1A020769\rb1A09" + "AB".repeat(12) + "\rB18FEF100F" + "00".repeat(64) + "1234\r", 0);
        assertEquals(
                List.of(Kind.FD, Kind.FD, Kind.FD),
                frames.stream().map(CanFrame::kind).toList());
        assertEquals(List.of(2, 12, 64), frames.stream().map(CanFrame::length).toList());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t1A02076G",
                "t1G020769",
                "t1A0207",
                "t1A0207690",
                "t8000",
                "T200000000",
                "t1A09000000000000000000",
                "t1A02076912G4",
                "t1A",
                "AT+GMM",
                "t1A02t1A020769",
                "t-010",
                "\u00ff"
            })
    void shouldCountABadLineAndCarryOn(String line) {
        feed(line + "\rt3001FF\r", 0);
        assertEquals(List.of(Frames.of("300#FF")), frames);
        assertEquals(1, decoder.badLines());
    }

    @Test
    void shouldFindFramesAmongRepliesLineFeedsAndEndlessGarbage() {
        feed("\r\7t3000\r\n\7" + "x".repeat(100_000) + "\rt3010\r", 0);
        assertEquals(List.of(Frames.of("300#"), Frames.of("301#")), frames);
        assertEquals(List.of(1L, 2L, 1L), List.of(decoder.accepted(), decoder.refused(), decoder.badLines()));
    }

    @Test
    void shouldTellAStampByTheLengthOfTheLine() {
        feed("t1A020769\rt1A000769\r", 0);
        assertEquals(List.of(Frames.of("1A0#0769"), Frames.of("1A0#")), frames);
        assertEquals(List.of(NONE, 0x769L), stamps);
    }

    @Test
    void shouldUnwrapStampsAtSixtySecondsAlsoInABurstAndOverASilence() {
        stamp(59_990, 0);
        stamp(10, 0);
        stamp(30, 0);
        stamp(10_030, 130_050);
        assertEquals(List.of(59_990L, 60_010L, 60_030L, 190_030L), stamps);
    }

    @ParameterizedTest
    @ValueSource(ints = {21_000, 500, 65_000})
    void shouldNotBelieveADamagedStamp(int damagedMs) {
        stamp(1_000, 0);
        stamp(damagedMs, 10);
        stamp(1_020, 20);
        assertEquals(List.of(1_000L, NONE, 1_020L), stamps);
    }

    @Test
    void shouldBridgeARestartOfTheAdapterWithTheHostsClock() {
        stamp(20_000, 0);
        stamp(5, 1_000);
        stamp(15, 1_010);
        stamp(25, 1_020);
        assertEquals(List.of(20_000L, NONE, 21_010L, 21_020L), stamps);
    }

    @Test
    void shouldGiveUpStampsThatAreFrozen() {
        for (int hostMs = 0; hostMs <= 130_000; hostMs += 100) {
            stamp(7, hostMs);
        }
        assertTrue(stamps.stream().skip(3).allMatch(stamp -> stamp == NONE));
    }

    @Property(seed = "1")
    void shouldGiveBackAnyFramesHoweverTheStreamIsCut(@ForAll long seed, @ForAll boolean stamped) {
        Random random = new Random(seed);
        List<CanFrame> sent = new ArrayList<>();
        StringBuilder stream = new StringBuilder();
        for (int i = 0; i < 20; i++) {
            sent.add(Frames.random(random));
            stream.append(Frames.slcan(sent.get(i))).append(stamped ? "0100\r" : "\r");
        }
        frames.clear();
        byte[] bytes = stream.toString().getBytes(StandardCharsets.US_ASCII);
        for (int at = 0; at < bytes.length; ) {
            int length = Math.min(random.nextInt(40), bytes.length - at);
            decoder.feed(bytes, at, length, 0);
            at += length;
        }
        assertEquals(sent, frames);
    }

    @Property(seed = "2")
    void shouldRecoverAtTheFirstLineEndAfterAnyBytes(@ForAll byte[] garbage) {
        SlcanFuzzer.fuzzerTestOneInput(garbage);
    }

    private void stamp(int stampMs, long hostMs) {
        feed("t1000%04X\r".formatted(stampMs), hostMs);
    }

    private void feed(String text, long hostMs) {
        decoder.feed(text.getBytes(StandardCharsets.ISO_8859_1), 0, text.length(), hostMs * 1_000_000);
    }
}
