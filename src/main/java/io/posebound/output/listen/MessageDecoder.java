package io.posebound.output.listen;

import com.fasterxml.jackson.databind.JsonNode;
import io.posebound.client.MalformedDatagramException;
import io.posebound.client.PoseDatagram;
import io.posebound.estimation.Corrections;
import io.posebound.estimation.Domain;
import io.posebound.estimation.Pose;
import io.posebound.estimation.Status;
import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.output.Format;
import io.posebound.output.Links;
import io.posebound.output.PoseJson;
import io.posebound.output.PoseJsonReader;
import io.posebound.pipeline.HealthRecord.LinkState;
import io.posebound.pipeline.PoseRecord;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the formats apart by their first byte, and decodes them. An instance serves one thread. */
final class MessageDecoder {
    private static final Pattern SENTENCE = Pattern.compile("\\$([ -~]+)\\*(\\p{XDigit}{2})");
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    private final PoseJson json = new PoseJson();

    /** Throws {@link IllegalArgumentException}, with the problem, for a damaged or foreign datagram. */
    Message decode(ByteBuffer datagram) {
        return switch (datagram.hasRemaining() ? (char) datagram.get(datagram.position()) : ' ') {
            case '{' -> json(text(datagram));
            case '$' -> nmea(text(datagram));
            case 'P' -> binary(datagram);
            default -> throw new IllegalArgumentException("not a posebound datagram");
        };
    }

    private static String text(ByteBuffer datagram) {
        return StandardCharsets.UTF_8.decode(datagram).toString().strip();
    }

    private static Message json(String text) {
        JsonNode fields = PoseJsonReader.object(text);
        String line = CONTROL.matcher(text).replaceAll(" ");
        if (fields.path("type").asText().equals("health")) {
            return new Message.HealthMessage(line, fields);
        }
        JsonNode links = fields.path("links");
        return new Message.PoseMessage(
                Format.JSON,
                line,
                PoseJsonReader.read(fields),
                links(links.path("gnss").asText(), links.path("can").asText()));
    }

    private static Message nmea(String text) {
        List<String> sentences = text.lines().toList();
        for (String sentence : sentences) {
            Matcher parts = SENTENCE.matcher(sentence);
            if (!parts.matches()
                    || parts.group(1).chars().reduce(0, (a, b) -> a ^ b) != Integer.parseInt(parts.group(2), 16)) {
                throw new IllegalArgumentException("an NMEA checksum does not match");
            }
        }
        return new Message.NmeaMessage(sentences);
    }

    private Message binary(ByteBuffer bytes) {
        PoseDatagram datagram;
        try {
            datagram = PoseDatagram.decode(bytes);
        } catch (MalformedDatagramException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        PoseRecord record = new PoseRecord(
                datagram.seq(),
                datagram.time().map(time -> new GpsTime(time.gpsNanos())).orElse(null),
                datagram.time().map(PoseDatagram.Time::leapSeconds).orElse(0),
                new Pose(
                        Status.valueOf(datagram.status().name()),
                        datagram.reason(),
                        datagram.domain().map(MessageDecoder::domain).orElse(null)));
        Links links = links(datagram.gnss().name(), datagram.can().name());
        return new Message.PoseMessage(Format.BINARY, text(json.encode(record, links)), record, links);
    }

    private static Domain domain(PoseDatagram.Domain sent) {
        return new Domain(
                geodetic(sent.point()),
                sent.headingDeg(),
                sent.headingBoundDeg(),
                sent.radiusM(),
                sent.alongM(),
                sent.acrossM(),
                sent.risk(),
                geodetic(sent.origin()),
                sent.boxes().stream()
                        .map(box -> new Domain.Rectangle(box.eastLoM(), box.eastHiM(), box.northLoM(), box.northHiM()))
                        .toList(),
                sent.speedMps(),
                sent.yawRateDegS(),
                sent.fixAgeS(),
                sent.satellites(),
                sent.faulty(),
                sent.hypotheses(),
                sent.freeRadiusM(),
                sent.heightBoundM(),
                Corrections.valueOf(sent.corrections().name()),
                sent.roads());
    }

    private static Geodetic geodetic(PoseDatagram.Position position) {
        return new Geodetic(position.latDeg(), position.lonDeg(), position.heightM());
    }

    private static @Nullable Links links(String gnssName, String canName) {
        LinkState gnss = state(gnssName);
        LinkState can = state(canName);
        return gnss == null || can == null ? null : new Links(gnss, can);
    }

    private static @Nullable LinkState state(String name) {
        for (LinkState state : LinkState.values()) {
            if (Links.name(state).equalsIgnoreCase(name)) {
                return state;
            }
        }
        return null;
    }
}
