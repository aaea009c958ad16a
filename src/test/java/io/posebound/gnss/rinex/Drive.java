package io.posebound.gnss.rinex;

import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Band;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.Ephemeris;
import io.posebound.gnss.GlonassEphemeris;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.KeplerElements;
import io.posebound.gnss.KeplerElements.Angle;
import io.posebound.gnss.KeplerElements.Harmonic;
import io.posebound.gnss.KeplerEphemeris;
import io.posebound.gnss.Measurement;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.SatelliteClock;
import io.posebound.gnss.Tracking;
import io.posebound.gnss.sbf.SbfDecoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** The messages of a receiver: made up at random, or converted from RINEX and decoded again. */
record Drive(List<GnssMessage> messages, List<String> notes) {
    static final GpsTime NOON = GpsTime.of(2360, 216_000);
    static final double LIGHT_MPS = 299_792_458;

    /** Epochs a second apart, of {@code each} satellites a constellation, all in lock since the first. */
    static Drive random(long seed, GpsTime start, int epochs, int each, Constellation... systems) {
        Random random = new Random(seed);
        List<GnssMessage> messages = new ArrayList<>();
        messages.add(new GnssMessage.Ionosphere(
                start, List.of(2e-8, 1.5e-8, -6e-8, -7e-8), List.of(1.1e5, 6e4, -2e5, -7e4)));
        List<Satellite> satellites = new ArrayList<>();
        for (Constellation system : systems) {
            for (int number = 1; number <= each; number++) {
                satellites.add(new Satellite(system, number));
                messages.add(ephemeris(random, new Satellite(system, number), start, random.nextInt(4) > 0));
            }
        }
        for (int epoch = 0; epoch < epochs; epoch++) {
            List<Measurement> measurements = new ArrayList<>();
            for (Satellite satellite : satellites) {
                measurements.add(measurement(random, satellite, epoch));
            }
            messages.add(new GnssMessage.Measurements(start.plusSeconds(epoch), measurements));
        }
        return new Drive(messages, List.of());
    }

    private static Measurement measurement(Random random, Satellite satellite, int lockS) {
        Band second =
                switch (satellite.constellation()) {
                    case GPS, GLONASS -> Band.L2P;
                    case GALILEO -> Band.E5B;
                    case BEIDOU -> Band.B3;
                    case QZSS -> Band.L5;
                };
        double rangeM = random.nextDouble(2e7, 4e7);
        double rateMps = random.nextDouble(-800, 800);
        List<Tracking> signals = new ArrayList<>();
        for (Band band : satellite.number() % 3 == 0 ? List.of(Band.FIRST) : List.of(Band.FIRST, second)) {
            double hz = band.carrierHz(satellite.constellation(), satellite.number() - 7);
            signals.add(new Tracking(
                    band,
                    hz,
                    rangeM + random.nextDouble(-100, 100),
                    rateMps * hz / LIGHT_MPS + random.nextDouble(-20, 20),
                    random.nextInt(60, 220) / 4.0,
                    rangeM * hz / LIGHT_MPS + random.nextDouble(-2000, 2000),
                    lockS,
                    random.nextBoolean(),
                    false));
        }
        return new Measurement(satellite, signals);
    }

    static Ephemeris ephemeris(Random random, Satellite satellite, GpsTime toe, boolean healthy) {
        if (satellite.constellation() == Constellation.GLONASS) {
            SatelliteClock clock = new SatelliteClock(toe, size(random, 1e-4), size(random, 1e-12), 0, 0);
            return new GlonassEphemeris(
                    satellite,
                    toe,
                    vector(random, 1.5e7),
                    vector(random, 2e3),
                    vector(random, 1e-6),
                    clock,
                    healthy,
                    4);
        }
        KeplerElements elements = new KeplerElements(
                toe.plusSeconds(satellite.constellation() == Constellation.BEIDOU ? -14 : 0)
                        .towS(),
                random.nextDouble(5000, 6500),
                random.nextDouble(0.02),
                new Angle(size(random, 3), size(random, 1e-9)),
                new Angle(size(random, 1), size(random, 1e-10)),
                new Angle(size(random, 3), size(random, 1e-8)),
                size(random, 3),
                new Harmonic(size(random, 1e-6), size(random, 1e-6)),
                new Harmonic(size(random, 100), size(random, 100)),
                new Harmonic(size(random, 1e-7), size(random, 1e-7)));
        SatelliteClock clock = new SatelliteClock(
                toe.plusSeconds(-60), size(random, 1e-4), size(random, 1e-12), size(random, 1e-18), size(random, 1e-8));
        return new KeplerEphemeris(satellite, toe, elements, clock, healthy, 2);
    }

    private static double size(Random random, double most) {
        return most * random.nextDouble(0.8, 1) * (random.nextBoolean() ? 1 : -1);
    }

    private static Vec3 vector(Random random, double most) {
        return new Vec3(size(random, most), size(random, most), size(random, most));
    }

    /** Converts files with these texts. */
    static Drive of(Path folder, String... texts) {
        try {
            List<Path> files = new ArrayList<>();
            for (String text : texts) {
                files.add(Files.writeString(folder.resolve("file" + files.size()), text));
            }
            return of(files);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Drive of(List<Path> files) throws IOException {
        ByteArrayOutputStream sbf = new ByteArrayOutputStream();
        List<String> notes = Rinex.toSbf(files, sbf).notes();
        return new Drive(decode(sbf.toByteArray()), notes);
    }

    static List<GnssMessage> decode(byte[] sbf) {
        List<GnssMessage> messages = new ArrayList<>();
        new SbfDecoder(messages::add).feed(sbf, 0, sbf.length);
        return messages;
    }

    <T> List<T> all(Class<T> kind) {
        return messages.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    List<GnssMessage.Measurements> epochs() {
        return all(GnssMessage.Measurements.class);
    }

    /** The first signal of the first satellite, at each epoch. */
    List<Tracking> firstSignals() {
        return epochs().stream()
                .map(epoch -> epoch.measurements().get(0).signals().get(0))
                .toList();
    }
}
