package io.posebound.device;

import io.posebound.host.Clock;
import io.posebound.host.Crew;
import io.posebound.host.ErrorLog;
import io.posebound.odometry.Calibration;
import io.posebound.odometry.Vehicle;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a restart need not learn again: the navigation data and the calibration. No failure here stops the daemon. */
public final class StateFolder {
    private static final int CALIBRATION_BYTES = 6 * Double.BYTES;
    private static final double FIRST_SAVE_S = 2;
    private static final double SAVE_PERIOD_S = 60;

    private final StateFile navigation;
    private final StateFile calibration;
    private final Clock clock;

    public StateFolder(Path folder, Clock clock, ErrorLog errors) {
        this.clock = clock;
        navigation = new StateFile(folder.resolve("navigation.bin"), Duration.ofHours(12), errors);
        calibration = new StateFile(folder.resolve("calibration.bin"), Duration.ofDays(30), errors);
    }

    /** SBF blocks, or none. Each ephemeris is judged again by its own age when an epoch needs it. */
    public byte[] loadNavigation() {
        return navigation.load(unixS(), blocks -> true);
    }

    /** What was learnt, if its best values lie within the bounds that the user now states; else those bounds. */
    public Calibration loadCalibration(Vehicle vehicle) {
        byte[] bytes =
                calibration.load(unixS(), found -> found.length == CALIBRATION_BYTES && fits(decode(found), vehicle));
        return bytes.length == 0 ? Calibration.stated(vehicle) : decode(bytes);
    }

    /** A step that saves what has changed, now and then and at the end. */
    public Crew.Step keeper(Supplier<byte[]> navigationBlocks, Supplier<@Nullable Calibration> learnt) {
        return new Crew.Step() {
            @Override
            public void run() {
                // Often at first, when all is new; then seldom, to spare a flash disk.
                clock.park(Math.max(FIRST_SAVE_S, Math.min(clock.nowS() / 2, SAVE_PERIOD_S)));
                finish();
            }

            @Override
            public void finish() {
                save(navigationBlocks.get(), learnt.get());
            }
        };
    }

    void save(byte[] navigationBlocks, @Nullable Calibration learnt) {
        navigation.save(navigationBlocks, unixS());
        if (learnt != null) {
            ByteBuffer bytes = ByteBuffer.allocate(CALIBRATION_BYTES);
            bytes.putDouble(learnt.biasLoRadS()).putDouble(learnt.biasRadS()).putDouble(learnt.biasHiRadS());
            bytes.putDouble(learnt.scaleLo()).putDouble(learnt.scale()).putDouble(learnt.scaleHi());
            calibration.save(bytes.array(), unixS());
        }
    }

    private static Calibration decode(byte[] bytes) {
        DoubleBuffer in = ByteBuffer.wrap(bytes).asDoubleBuffer();
        return new Calibration(in.get(), in.get(), in.get(), in.get(), in.get(), in.get());
    }

    private static boolean fits(Calibration learnt, Vehicle vehicle) {
        return Math.abs(learnt.biasRadS()) <= vehicle.gyroBiasRadS()
                && Math.abs(learnt.scale()) <= vehicle.speedScaleError();
    }

    private long unixS() {
        return TimeUnit.NANOSECONDS.toSeconds(clock.unixNanos());
    }
}
