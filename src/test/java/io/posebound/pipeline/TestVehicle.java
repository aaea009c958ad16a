package io.posebound.pipeline;

import io.posebound.config.Configuration;
import io.posebound.odometry.can.CanFrame;
import io.posebound.odometry.can.MotionSignals;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** A vehicle whose one message holds speed and yaw rate. */
public final class TestVehicle {
    public final Configuration configuration;
    public final MotionSignals signals;

    /** Writes its configuration and DBC into the folder. */
    public TestVehicle(Path folder) {
        try {
            Files.writeString(folder.resolve("car.dbc"), """
                    BO_ 256 MOTION: 4 ESC
                     SG_ SPEED : 7|16@0- (0.01,0) [-300|300] "m/s" PC
                     SG_ YAW : 23|16@0- (0.01,0) [-300|300] "deg/s" PC
                    """);
            configuration = Configuration.read(Files.writeString(folder.resolve("car.toml"), """
                    [can]
                    dbc = "car.dbc"
                    speed = ["MOTION.SPEED"]
                    yaw_rate = "MOTION.YAW"
                    reverse = "signed"
                    """));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        signals = configuration.motionSignals();
    }

    public Setup setup(double poseRateHz) {
        return new Setup(
                signals,
                new Pace(poseRateHz, 1, 1),
                Latency.DEFAULT,
                configuration.gnss().constellations(),
                "USB1");
    }

    /** Straight on at 10 m/s, with a last digit that changes as a live sensor's does. */
    public static CanFrame frame(int number) {
        ByteBuffer data =
                ByteBuffer.allocate(4).putShort((short) (1000 + number % 2)).putShort((short) (number % 2));
        return new CanFrame(256, false, CanFrame.Kind.CLASSIC, data.array(), 4);
    }
}
