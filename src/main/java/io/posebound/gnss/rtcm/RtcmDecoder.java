package io.posebound.gnss.rtcm;

import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.Measurement;
import io.posebound.gnss.Satellite;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A streaming decoder: RTCM 3 in, one {@link GnssMessage.BaseMeasurements} an epoch out. No input makes it throw or
 * grow. One thread uses it, and the callback runs on that thread.
 *
 * <p>RTCM states no week, so nothing comes out before {@link #follow} or {@link #setTime} has given the date. Nor does
 * anything before the base has stated its position.
 */
public final class RtcmDecoder {
    /** A base that sends both forms is read by its MSM, until they have stayed away this long. */
    private static final double PREFER_MSM_S = 30;

    private final Consumer<? super GnssMessage.BaseMeasurements> sink;
    private final FrameFinder finder = new FrameFinder(frame -> decode(new Fields(frame, 0, frame.length)));
    private final EpochJoiner joiner = new EpochJoiner(this::publish);
    private final GlonassChannels channels = new GlonassChannels();
    private final LegacyObservations legacy = new LegacyObservations();
    private final CodeChoice codes = new CodeChoice();
    private final Map<Constellation, GpsTime> lastMsm = new EnumMap<>(Constellation.class);
    private @Nullable GpsTime now;
    private GnssMessage.@Nullable LeapSeconds leapSeconds;
    private @Nullable Base base;
    private long frames;
    private long damagedBytes;
    private long malformedFrames;
    private long epochs;
    private long epochsWithoutPosition;

    private record Base(int station, Vec3 antennaEcef) {}

    /**
     * Totals since the start.
     *
     * @param frames those with a good CRC, of any type
     * @param skippedBytes those outside such frames
     * @param malformedFrames those with a good CRC and impossible contents
     * @param epochs those passed on
     * @param epochsWithoutPosition those dropped because their station had sent no 1005 or 1006
     */
    public record Counters(
            long frames, long skippedBytes, long malformedFrames, long epochs, long epochsWithoutPosition) {}

    public RtcmDecoder(Consumer<? super GnssMessage.BaseMeasurements> sink) {
        this.sink = sink;
    }

    /** Gives the date. It may be hours off. */
    public void setTime(GpsTime time) {
        now = time;
    }

    /** Learns the date, the leap seconds and the GLONASS channels from what the vehicle's own receiver says. */
    public void follow(GnssMessage message) {
        if (message instanceof GnssMessage.Measurements epoch) {
            now = epoch.time();
            channels.learn(epoch.measurements());
        } else if (message instanceof GnssMessage.LeapSeconds stated) {
            leapSeconds = stated;
        }
    }

    /** Takes the next bytes of a stream. */
    public void feed(byte[] bytes, int offset, int length) {
        finder.feed(bytes, offset, length);
    }

    /** Takes one whole frame, which padding may follow. */
    public void frame(byte[] bytes, int offset, int length) {
        int sound = FrameFinder.soundLength(bytes, offset, offset + length);
        if (sound == 0) {
            damagedBytes += length;
        } else {
            decode(new Fields(bytes, offset, sound));
        }
    }

    /** Ends a stream. The next may be another base's under the same number, so the position is forgotten. */
    public void flush() {
        finder.flush();
        joiner.end();
        base = null;
    }

    public Counters counters() {
        return new Counters(
                frames, finder.skippedBytes() + damagedBytes, malformedFrames, epochs, epochsWithoutPosition);
    }

    private void decode(Fields fields) {
        frames++;
        int number = fields.unsigned(12);
        EpochHeader header = EpochHeader.read(number, fields);
        if (header != null) {
            observe(header, fields);
        } else if (number == 1005 || number == 1006) {
            locate(fields);
        } else if (number == 1020) {
            Satellite satellite = new Satellite(Constellation.GLONASS, fields.unsigned(6));
            int channel = fields.unsigned(5);
            if (!fields.isOverrun()) {
                channels.state(satellite, channel);
            }
        }
    }

    /** Both messages give the antenna's own place. The height in 1006 leads down to the marker, and is not added. */
    private void locate(Fields fields) {
        int station = fields.unsigned(12);
        fields.skip(10);
        double x = fields.signed(38) / 1e4;
        fields.skip(2);
        double y = fields.signed(38) / 1e4;
        fields.skip(2);
        Vec3 antenna = new Vec3(x, y, fields.signed(38) / 1e4);
        if (fields.isOverrun() || antenna.norm() < 6.3e6 || antenna.norm() > 6.4e6) {
            malformedFrames++;
        } else {
            base = new Base(station, antenna);
        }
    }

    private void observe(EpochHeader header, Fields fields) {
        if (fields.isOverrun() || !header.hasPossibleTime()) {
            malformedFrames++;
        } else if (now != null) {
            GpsTime time = header.time(now, leapSeconds == null ? now.tabulatedLeapSeconds() : leapSeconds.at(now));
            List<Observation> read = observations(header, time, fields);
            if (read == null) {
                malformedFrames++;
            } else {
                joiner.add(
                        header,
                        time,
                        read.stream().filter(RtcmDecoder::isUsable).toList());
            }
        }
    }

    private @Nullable List<Observation> observations(EpochHeader header, GpsTime time, Fields fields) {
        Constellation system = header.constellation();
        if (system != null && header.isMsm() && header.number() % 10 >= 4) {
            lastMsm.put(system, time);
            return Msm.read(header.number() % 10, system, fields, channels);
        } else if (system != null && LegacyObservations.reads(header.number())) {
            GpsTime msm = lastMsm.get(system);
            List<Observation> read = legacy.read(header.number(), system, fields, channels);
            return msm != null && Math.abs(time.secondsSince(msm)) <= PREFER_MSM_S ? List.of() : read;
        }
        return List.of();
    }

    private static boolean isUsable(Observation observation) {
        return observation.tracking().pseudorangeM() > 0
                && observation.tracking().carrierHz() > 0;
    }

    private void publish(GpsTime time, int station, List<Observation> observations) {
        List<Measurement> measurements = codes.measurements(time, observations);
        if (base == null || base.station != station) {
            epochsWithoutPosition++;
        } else if (!measurements.isEmpty()) {
            epochs++;
            sink.accept(new GnssMessage.BaseMeasurements(time, station, base.antennaEcef, measurements));
        }
    }
}
