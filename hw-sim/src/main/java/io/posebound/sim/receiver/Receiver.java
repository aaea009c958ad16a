package io.posebound.sim.receiver;

import io.posebound.geo.GpsTime;
import io.posebound.geo.LocalFrame;
import io.posebound.sim.road.Tick;
import io.posebound.sim.scenario.Event.Kind;
import io.posebound.sim.scenario.Events;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.sky.Satellite;
import io.posebound.sim.sky.SbfBlock;
import io.posebound.sim.sky.Sky;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;

/** The receiver's SBF stream: which blocks it sends, and when. */
public final class Receiver {
    private static final int SURVEY_S = 10;

    /** All orbits are sent again at this period, for a listener that has joined late. */
    private static final int NAVIGATION_S = 30;

    /** Navigation blocks carry the time at which the satellite began to send their data. */
    private static final int NAVIGATION_AGE_S = 6;

    private static final int RF_BAND_BYTES = 8;

    private final Scenario scenario;
    private final LocalFrame frame;
    private final Sky sky;
    private final Rover rover;
    private final ReceiverClock clock;
    private final StreamFaults faults;
    private final OutputStream out;
    private final int rateHz;
    private long epochs;
    private boolean resetting;

    public Receiver(Scenario scenario, LocalFrame frame, Sky sky, OutputStream out) {
        this.scenario = scenario;
        this.out = out;
        this.frame = frame;
        this.sky = sky;
        rover = new Rover(scenario, frame, sky);
        clock = new ReceiverClock(scenario.receiver().clockDriftPpm(), scenario.dice().stream("receiver clock"));
        faults = new StreamFaults(scenario);
        rateHz = scenario.receiver().rateHz();
    }

    /** Writes what falls due within the tick. */
    public void observe(Tick tick) throws IOException {
        rover.advance(tick);
        double tagS = epochs / (double) rateHz;
        if (tagS >= tick.to().timeS()) {
            return;
        }
        GpsTime tag = scenario.start().plusSeconds(tagS);
        boolean wasResetting = resetting;
        resetting = scenario.events().active(Kind.RECEIVER_RESET, tagS);
        if (!resetting) {
            if (wasResetting) {
                boot();
            }
            if (wasResetting || every(SURVEY_S)) {
                out.write(sky.survey(
                        tag,
                        frame.toEcef(tick.from().position()),
                        wasResetting || every(NAVIGATION_S),
                        tag.plusSeconds(-NAVIGATION_AGE_S)));
            }
            out.write(faults.apply(epoch(tick, tag, tagS), tagS));
        }
        clock.advance(1.0 / rateHz);
        epochs++;
    }

    /** A receiver that has just started prints its prompt, and sends blocks before it knows the time. */
    private void boot() throws IOException {
        clock.restart();
        rover.loseLocks();
        out.write("\r\nUSB1>".getBytes(StandardCharsets.US_ASCII));
        out.write(MeasEpoch.fill(new SbfBlock(SbfBlock.MEAS_EPOCH, 1, -1, -1), List.of(), 0));
    }

    private byte[] epoch(Tick tick, GpsTime tag, double tagS) {
        int forcedMs = (int) scenario.events().size(Kind.CLOCK_JUMP, tagS);
        List<Observation> observations = rover.observe(tick, tagS, clock.offsetS() + forcedMs * 1e-3, clock.drift());
        ByteArrayOutputStream blocks = new ByteArrayOutputStream();
        blocks.writeBytes(
                MeasEpoch.fill(new SbfBlock(SbfBlock.MEAS_EPOCH, 1, tag), observations, clock.jumpsMs() + forcedMs));
        blocks.writeBytes(new SbfBlock(SbfBlock.END_OF_MEAS, 0, tag).bytes());
        if (every(1)) {
            blocks.writeBytes(receiverTime(tag));
            blocks.writeBytes(rfStatus(tag, tagS));
        }
        return blocks.toByteArray();
    }

    /** Interference is one band over L1: cancelled (2) where it costs nothing, else not mitigated (8). */
    private byte[] rfStatus(GpsTime tag, double tagS) {
        Events events = scenario.events();
        boolean jammed = events.active(Kind.JAMMING, tagS);
        int flags = (events.active(Kind.SPOOFING_FLAG, tagS) ? 1 : 0)
                | (events.active(Kind.AUTHENTICATION_FAILURE, tagS) ? 2 : 0);
        SbfBlock block = new SbfBlock(SbfBlock.RF_STATUS, 0, tag).u1(jammed ? 1 : 0, RF_BAND_BYTES, flags, 0, 0, 0);
        if (jammed) {
            block.u4((int) Satellite.L1_HZ).u2(2000).u1(events.size(Kind.JAMMING, tagS) > 0 ? 8 : 2, 0);
        }
        return block.bytes();
    }

    private static byte[] receiverTime(GpsTime tag) {
        int leapSeconds = tag.tabulatedLeapSeconds();
        LocalDateTime utc =
                LocalDateTime.ofInstant(Instant.EPOCH.plusNanos(tag.toUnixNanos(leapSeconds)), ZoneOffset.UTC);
        return new SbfBlock(SbfBlock.RECEIVER_TIME, 0, tag)
                .u1(utc.getYear() % 100, utc.getMonthValue(), utc.getDayOfMonth())
                .u1(utc.getHour(), utc.getMinute(), utc.getSecond())
                .u1(leapSeconds, 7) // week, time of week and fine time are all set
                .bytes();
    }

    private boolean every(int seconds) {
        return epochs % ((long) seconds * rateHz) == 0;
    }
}
