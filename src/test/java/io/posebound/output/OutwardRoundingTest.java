package io.posebound.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.client.MalformedDatagramException;
import io.posebound.client.PoseDatagram;
import io.posebound.estimation.Domain;
import io.posebound.estimation.Domain.Rectangle;
import io.posebound.evaluation.Truth;
import io.posebound.evaluation.Verdict;
import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.output.TestRecords.Draft;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Whatever lies on the very edge of a domain before it is sent lies inside the domain that is received. */
class OutwardRoundingTest {
    /** The error of the frame conversions with which the test measures. */
    private static final double MEASURING_M = 1e-6;

    @Property(seed = "3")
    void shouldLoseNothingInJson(@ForAll long seed) {
        Draft draft = randomDraft(new Random(seed));
        ByteBuffer datagram = new PoseJson().encode(draft.record(), TestRecords.LINKS_UP);
        assertTrue(datagram.remaining() <= PoseJson.MAX_BYTES);
        assertCovers(
                draft.domain(), PoseJson.read(TestRecords.text(datagram)).pose().domain());
    }

    @Property(seed = "4")
    void shouldLoseNothingInBinary(@ForAll long seed) throws MalformedDatagramException {
        Draft draft = randomDraft(new Random(seed));
        PoseDatagram.Domain decoded = PoseDatagram.decode(new PoseBinary().encode(draft.record(), null))
                .domain()
                .orElseThrow();
        Draft received = new Draft();
        received.point = geodetic(decoded.point());
        received.origin = geodetic(decoded.origin());
        received.headingDeg = decoded.headingDeg();
        received.headingBoundDeg = decoded.headingBoundDeg();
        received.radiusM = decoded.radiusM();
        received.alongM = decoded.alongM();
        received.acrossM = decoded.acrossM();
        received.freeRadiusM = decoded.freeRadiusM();
        received.heightBoundM = decoded.heightBoundM();
        received.boxes = decoded.boxes().stream()
                .map(box -> new Rectangle(box.eastLoM(), box.eastHiM(), box.northLoM(), box.northHiM()))
                .toList();
        assertCovers(draft.domain(), received.domain());
    }

    private static Draft randomDraft(Random random) {
        Draft draft = new Draft();
        double sizeM = Math.pow(10, random.nextDouble(-1, 4));
        double offsetM = Math.pow(10, random.nextDouble(0, 5.5));
        draft.point = new Geodetic(random.nextDouble(-85, 85), random.nextDouble(-180, 180), random.nextDouble(4000));
        draft.origin = new Geodetic(random.nextDouble(-85, 85), random.nextDouble(-180, 180), random.nextDouble(4000));
        draft.headingDeg = random.nextDouble(360);
        draft.headingBoundDeg = random.nextDouble(179);
        draft.alongM = sizeM * random.nextDouble();
        draft.acrossM = sizeM * random.nextDouble();
        draft.radiusM = Math.hypot(draft.alongM, draft.acrossM);
        draft.freeRadiusM = draft.radiusM;
        draft.heightBoundM = sizeM * random.nextDouble();
        draft.reason = "x".repeat(random.nextInt(2) * random.nextInt(2000));
        draft.boxes = Stream.generate(() -> {
                    double east = offsetM + sizeM * random.nextDouble();
                    double north = -offsetM + sizeM * random.nextDouble();
                    return new Rectangle(east, east + sizeM / 7, north, north + sizeM / 9);
                })
                .limit(1 + random.nextInt(40))
                .toList();
        return draft;
    }

    private static void assertCovers(Domain sent, Domain received) {
        assertTrue(received.boxes().size() <= Domain.MAX_BOXES);
        double liftM = Math.abs(received.point().heightM() - sent.point().heightM());
        assertTrue(received.heightBoundM() >= sent.heightBoundM() + liftM);
        assertEquals(received.radiusM(), received.freeRadiusM());
        LocalFrame from = new LocalFrame(sent.origin());
        LocalFrame to = new LocalFrame(received.origin());
        for (Rectangle box : sent.boxes()) {
            Vec3 lo = to.fromEcef(from.toEcef(new Vec3(box.eastLo(), box.northLo(), -5000)));
            Vec3 hi = to.fromEcef(from.toEcef(new Vec3(box.eastHi(), box.northHi(), -5000)));
            assertTrue(
                    received.boxes().stream().anyMatch(cover -> holds(cover, lo) && holds(cover, hi)), box::toString);
        }
        double sin = Math.sin(Math.toRadians(sent.headingDeg()));
        double cos = Math.cos(Math.toRadians(sent.headingDeg()));
        for (int corner = 0; corner < 4; corner++) {
            double along = corner < 2 ? sent.alongM() : -sent.alongM();
            double across = corner % 2 == 0 ? sent.acrossM() : -sent.acrossM();
            Vec3 error = new Vec3(along * sin + across * cos, along * cos - across * sin, 0);
            double headingDeg = sent.headingDeg() + Math.copySign(sent.headingBoundDeg(), along);
            Truth truth = new Truth(0, new LocalFrame(sent.point()).toGeodetic(error), headingDeg, MEASURING_M, 1e-12);
            assertEquals(
                    List.of(),
                    Verdict.of(received, truth).broken().stream()
                            .filter(bound -> bound != Verdict.Bound.BOXES)
                            .toList());
        }
        assertTrue(received.radiusM() < sent.radiusM() + 0.012, "the rounding costs about a centimetre");
    }

    private static boolean holds(Rectangle box, Vec3 point) {
        return box.eastLo() - MEASURING_M <= point.x()
                && point.x() <= box.eastHi() + MEASURING_M
                && box.northLo() - MEASURING_M <= point.y()
                && point.y() <= box.northHi() + MEASURING_M;
    }

    private static Geodetic geodetic(PoseDatagram.Position position) {
        return new Geodetic(position.latDeg(), position.lonDeg(), position.heightM());
    }
}
