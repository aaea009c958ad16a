package io.posebound.sim.base;

import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.sim.road.Tick;
import io.posebound.sim.scenario.Event;
import io.posebound.sim.scenario.Event.Kind;
import io.posebound.sim.scenario.Events;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.sky.SbfBlock;
import io.posebound.sim.sky.Sky;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Carries a base station's frames to the vehicle's receiver, which passes each on in a DiffCorrIn block. */
public final class CorrectionLink {
    private static final int FIRST_STATION_ID = 1;
    /** Stations stand on a roof. */
    private static final double ROOF_M = 20;

    private static final int RTCM3 = 2;
    private static final int FROM_NTRIP = 9;

    private final Scenario scenario;
    private final Events events;
    private final LocalFrame frame;
    private final Sky sky;
    private final OutputStream sbf;
    private final OutputStream rtcm;
    private final Random damage;
    private final Deque<Sent> underWay = new ArrayDeque<>();
    private final Map<List<Event>, Station> stations = new HashMap<>();
    private @Nullable LocalFrame start;
    private long epochS;

    private record Sent(double arrivesS, List<byte[]> frames) {}

    /** Writes the blocks to {@code sbf}, and the same frames, bare, to {@code rtcm}. */
    public CorrectionLink(Scenario scenario, LocalFrame frame, Sky sky, OutputStream sbf, OutputStream rtcm) {
        this.scenario = scenario;
        this.frame = frame;
        this.sky = sky;
        this.sbf = sbf;
        this.rtcm = rtcm;
        events = scenario.events();
        damage = scenario.dice().stream("corrections");
        epochS = Math.floorMod(-(long) scenario.start().towS(), scenario.base().intervalS());
    }

    /** Writes what arrives within the tick. Frames keep their order, so a delay that ends gives a burst. */
    public void observe(Tick tick) throws IOException {
        double endS = tick.to().timeS();
        for (; epochS < endS; epochS += scenario.base().intervalS()) {
            double timeS = (double) epochS;
            List<byte[]> frames = station(tick, timeS).frames(timeS);
            if (!events.active(Kind.CORRECTIONS_STOP, timeS)) {
                underWay.add(new Sent(
                        timeS + scenario.base().latencyS() + events.size(Kind.CORRECTIONS_LATE, timeS), frames));
            }
        }
        while (!underWay.isEmpty() && underWay.getFirst().arrivesS < endS) {
            for (byte[] sent : underWay.removeFirst().frames) {
                deliver(sent, tick.from().timeS());
            }
        }
    }

    /** Each change of base moves it at right angles to its bearing. */
    private Station station(Tick tick, double timeS) {
        LocalFrame origin =
                start == null ? new LocalFrame(frame.toGeodetic(tick.from().position())) : start;
        start = origin;
        return stations.computeIfAbsent(events.during(Kind.BASE_CHANGE, timeS), changes -> {
            double bearingRad = Math.toRadians(scenario.base().bearingDeg());
            Vec3 along = new Vec3(Math.sin(bearingRad), Math.cos(bearingRad), 0);
            Vec3 offsetM = along.times(scenario.base().distanceM())
                    .plus(new Vec3(along.y(), -along.x(), 0).times(events.size(Kind.BASE_CHANGE, timeS)));
            Geodetic place = origin.toGeodetic(offsetM);
            int id = changes.isEmpty()
                    ? FIRST_STATION_ID
                    : (int) changes.get(changes.size() - 1).value("station_id");
            return new Station(
                    id,
                    new Geodetic(place.latDeg(), place.lonDeg(), origin.origin().heightM() + ROOF_M),
                    offsetM.norm(),
                    scenario,
                    sky,
                    scenario.dice().forPurpose("base " + stations.size()));
        });
    }

    private void deliver(byte[] sent, double timeS) throws IOException {
        byte[] bytes = sent;
        if (damage.nextDouble() < events.size(Kind.CORRECTIONS_DAMAGED, timeS)) {
            bytes = Arrays.copyOf(sent, damage.nextBoolean() ? sent.length : damage.nextInt(4, sent.length));
            bytes[damage.nextInt(3, bytes.length)] ^= (byte) (1 << damage.nextInt(8));
        }
        rtcm.write(bytes);
        if (!events.active(Kind.RECEIVER_RESET, timeS)) {
            SbfBlock block =
                    new SbfBlock(SbfBlock.DIFF_CORR_IN, 0, scenario.start().plusSeconds(timeS)).u1(RTCM3, FROM_NTRIP);
            for (byte next : bytes) {
                block.u1(next);
            }
            sbf.write(block.bytes());
        }
    }
}
