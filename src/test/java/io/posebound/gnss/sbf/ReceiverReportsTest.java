package io.posebound.gnss.sbf;

import static io.posebound.gnss.sbf.SbfWriter.NOON;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Ephemeris;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.rtcm.RtcmWriter;
import io.posebound.gnss.sbf.ReceiverReply.Kind;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a receiver says besides ranges and orbits: replies, warnings and corrections. */
class ReceiverReportsTest {
    private static final byte[] BLOCK = SbfWriter.receiverTime(NOON, 18);

    private final List<ReceiverReply> replies = new ArrayList<>();
    private final SbfDecoder decoder = new SbfDecoder(message -> {});

    private void hear(byte[]... parts) {
        decoder.onReply(replies::add);
        SbfWriter.feed(decoder, parts).flush();
    }

    private static byte[] text(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    @Test
    void shouldReadRepliesAndPromptsAsNoDamage() {
        hear(
                BLOCK,
                text("\r\nCOM2>"),
                BLOCK,
                text("$R: setDataInOut,COM2,,+SBF\r\n  DataInOut, COM2, auto, SBF+NMEA\r\nCOM2>"),
                text("$R? setSBFOutput: Argument 'Cd' is invalid!\r\nCOM2>"),
                BLOCK,
                text("IP10>"));

        ReceiverReply prompt = new ReceiverReply(Kind.PROMPT, "COM2");
        assertEquals(
                List.of(
                        prompt,
                        new ReceiverReply(Kind.ACCEPTED, "setDataInOut,COM2,,+SBF"),
                        prompt,
                        new ReceiverReply(Kind.REFUSED, "setSBFOutput: Argument 'Cd' is invalid!"),
                        prompt,
                        new ReceiverReply(Kind.PROMPT, "IP10")),
                replies);
        assertEquals(new SbfDecoder.Counters(3, 0, 0, 0), decoder.counters());
    }

    @Test
    void shouldNotTakeTheContentsOfABlockForAReply() {
        // The Commands block logs what was typed on any connection.
        hear(
                new SbfWriter(4015, NOON)
                        .raw(text("\r\n$R? setSBFOutput: refused elsewhere\r\nCOM3>"))
                        .block(),
                text("USB1>"));

        assertEquals(List.of(new ReceiverReply(Kind.PROMPT, "USB1")), replies);
        assertEquals(0, decoder.counters().skippedBytes());
    }

    @Property(seed = "1", tries = 300)
    void shouldFindAReplyBehindNoiseAndCountTheNoise(@ForAll @Size(max = 2000) byte[] noise) {
        replies.clear();
        long before = decoder.counters().skippedBytes();
        hear(noise, text("$R? SSSSSSSSSS: Invalid command!\r\nUSB2>"));

        assertEquals(
                List.of(Kind.REFUSED, Kind.PROMPT),
                replies.stream().map(ReceiverReply::kind).toList());
        assertEquals(noise.length, (double) (decoder.counters().skippedBytes() - before), 4);
    }

    @ParameterizedTest
    @CsvSource({"0, false", "1, true", "2, true", "4, false"})
    void shouldReportSpoofingWithNoBandListed(int flags, boolean spoofed) {
        assertEquals(
                List.of(new GnssMessage.Interference(spoofed, List.of())),
                SbfWriter.decode(
                        new SbfWriter(4092, NOON).u1(0, 8, flags, 0, 0, 0).block()));
    }

    @Test
    void shouldReportOnlyInterferenceThatReachesTheMainAntennaUncancelled() {
        SbfWriter status = new SbfWriter(4092, NOON).u1(4, 8, 0, 0, 0, 0);
        for (int info : new int[] {1, 2, 8, 8 | 1 << 6}) {
            status.u4(1_575_000_000 + info).u2(100).u1(info, 0);
        }

        assertEquals(
                List.of(new GnssMessage.Interference(false, List.of(1_575_000_008.0))),
                SbfWriter.decode(status.block()));
    }

    @Test
    void shouldReadRtcmInDiffCorrInWhateverItsPadding() {
        byte[] position = new SbfWriter(5919, NOON)
                .u1(2, 9)
                .raw(RtcmWriter.position(1))
                .u1(0xD3, 0, 200)
                .block();
        byte[] otherFormat = new SbfWriter(5919, NOON)
                .u1(1, 9)
                .raw(RtcmWriter.epoch(215_998_000))
                .block();
        byte[] epoch = new SbfWriter(5919, NOON)
                .u1(2, 9)
                .raw(RtcmWriter.epoch(215_999_000))
                .block();

        assertEquals(
                List.of(NOON.plusSeconds(-1)),
                SbfWriter.decode(position, otherFormat, epoch).stream()
                        .map(message -> ((GnssMessage.BaseMeasurements) message).time())
                        .toList());
    }

    private static List<Boolean> health(List<GnssMessage> messages) {
        return messages.stream().map(message -> ((Ephemeris) message).healthy()).toList();
    }

    @ParameterizedTest
    @CsvSource({"1, 0, false", "1, 1, true", "1, 255, true", "0, 0, true"})
    void shouldHonourTheAlmanacsFlagInGloNav(int revision, int flag, boolean healthy) {
        byte[] body = Arrays.copyOfRange(SbfWriter.gloNav(NOON, 0, 0), 14, 96);

        assertEquals(
                List.of(healthy),
                health(SbfWriter.decode(new SbfWriter(4004 | revision << 13, NOON)
                        .raw(body)
                        .u1(flag)
                        .block())));
    }

    @Test
    void shouldHonourGlonassWarningsOutsideTheEphemeris() {
        GpsTime start = NOON.plusSeconds(20);
        byte[] frame = SbfWriter.join(RawWriter.glonass(start));
        byte[] ownFlag = RawWriter.glonassString(start.plusSeconds(8), 40, 5, 76, 1, 1);
        byte[] barred = RawWriter.glonassString(start.plusSeconds(18), 45, 10, 5, 8, 3);
        byte[] cleared = RawWriter.glonassString(start.plusSeconds(168), 45, 10, 5, 8, 128 + 3);
        byte[] noAlmanac = RawWriter.glonassString(start.plusSeconds(146), 45, 14, 5, 8, 3);

        assertEquals(List.of(true, false), health(SbfWriter.decode(frame, ownFlag)));
        assertEquals(List.of(true), health(SbfWriter.decode(frame, noAlmanac)));
        assertEquals(List.of(true, false), health(SbfWriter.decode(frame, barred)));
        assertEquals(List.of(false), health(SbfWriter.decode(barred, frame)));
        assertEquals(List.of(true), health(SbfWriter.decode(barred, cleared, frame)));
        hear(frame, barred);
        assertEquals(
                List.of(true, false),
                health(NavigationArchive.read(decoder.exportNavigation()).messages()));
    }
}
