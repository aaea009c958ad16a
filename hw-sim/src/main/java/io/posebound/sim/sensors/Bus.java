package io.posebound.sim.sensors;

import io.posebound.sim.road.Tick;
import io.posebound.sim.scenario.Event.Kind;
import io.posebound.sim.scenario.Events;
import io.posebound.sim.scenario.Scenario;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.PriorityQueue;
import java.util.Random;

/** The vehicle's CAN bus as a candump log, and the DBC that describes it. */
public final class Bus {
    private static final String DBC = """
            VERSION ""

            BU_: BRAKES GEARBOX

            BO_ 496 REAR_AXLE: 8 BRAKES
             SG_ LEFT : 7|16@0%1$s (%2$s,0) [0|0] "km/h" Vector__XXX
             SG_ RIGHT : 23|16@0%1$s (%2$s,0) [0|0] "km/h" Vector__XXX
             SG_ COUNTER : 56|8@1+ (1,0) [0|255] "" Vector__XXX

            BO_ 2565867787 CHASSIS: 8 BRAKES
             SG_ YAW_RATE : 12|16@1- (%3$s,0) [0|0] "deg/s" Vector__XXX
             SG_ COUNTER : 56|8@1+ (1,0) [0|255] "" Vector__XXX

            BO_ 816 SHIFTER: 1 GEARBOX
             SG_ GEAR : 0|4@1+ (1,0) [0|15] "" Vector__XXX

            VAL_ 816 GEAR 2 "reverse" 4 "drive" ;
            """;

    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final int GEAR_HZ = 10;
    private static final int FILLER_IDS = 64;

    /** A frame is stamped after its measurement by the wait for the bus and the logger's delay. */
    private static final double MIN_DELAY_S = 0.0003;

    private static final double MAX_DELAY_S = 0.002;

    private record Frame(double stampS, String text) {}

    private final Scenario.Sensors settings;
    private final Events events;
    private final Sensors sensors;
    private final Random delays;
    private final Random filling;
    private final Writer out;
    private final long startUnixMicros;
    private final PriorityQueue<Frame> pending = new PriorityQueue<>(Comparator.comparingDouble(Frame::stampS));
    private long samples;
    private long gears;
    private long fillers;
    private int wheels;
    private int yawRate;

    public Bus(Scenario scenario, Writer out) {
        this.out = out;
        settings = scenario.sensors();
        events = scenario.events();
        sensors = new Sensors(scenario);
        delays = scenario.dice().stream("bus delays");
        filling = scenario.dice().stream("bus filler");
        startUnixMicros = scenario.start().toUnixNanos(scenario.start().tabulatedLeapSeconds()) / 1000;
    }

    public static String dbc(Scenario.Sensors settings) {
        return DBC.formatted(
                settings.reverse() == Scenario.Reverse.SIGNED ? "-" : "+",
                BigDecimal.valueOf(settings.speedStepKmh()).toPlainString(),
                BigDecimal.valueOf(settings.gyroStepDegS()).toPlainString());
    }

    /** The keys of the daemon's {@code [can]} table that name this bus's signals. */
    public static String signals(Scenario.Sensors settings) {
        return "speed = [\"REAR_AXLE.LEFT\", \"REAR_AXLE.RIGHT\"]\nyaw_rate = \"CHASSIS.YAW_RATE\"\n"
                + switch (settings.reverse()) {
                    case GEAR -> "reverse = { signal = \"SHIFTER.GEAR\", values = [2] }\n";
                    case SIGNED -> "reverse = \"signed\"\n";
                    case NONE -> "";
                };
    }

    /** Writes the frames that are stamped within the tick. */
    public void observe(Tick tick) throws IOException {
        double endS = tick.to().timeS();
        for (; gears / (double) GEAR_HZ < endS; gears++) {
            send(gears / (double) GEAR_HZ, tick.to().reverseGear() ? "330#02" : "330#04");
        }
        for (; samples / (double) settings.rateHz() < endS; samples++) {
            sample(tick, samples / (double) settings.rateHz());
        }
        int fillerHz = settings.busFramesPerS() - 2 * settings.rateHz() - GEAR_HZ;
        for (; fillerHz > 0 && fillers / (double) fillerHz < endS; fillers++) {
            String id = HEX.toHexDigits(0x400 + fillers % FILLER_IDS, 3);
            pending.add(new Frame(fillers / (double) fillerHz, id + "#" + HEX.toHexDigits(filling.nextLong())));
        }
        while (!pending.isEmpty() && pending.element().stampS < endS) {
            write(pending.remove());
        }
    }

    private void sample(Tick tick, double timeS) {
        int freshWheels = sensors.wheel(tick, timeS, 1) << 16 | (sensors.wheel(tick, timeS, -1) & 0xFFFF);
        int freshYawRate = sensors.yawRate(tick, timeS);
        wheels = events.active(Kind.SPEED_STUCK, timeS) ? wheels : freshWheels;
        yawRate = events.active(Kind.YAW_STUCK, timeS) ? yawRate : freshYawRate;
        long counter = samples & 0xFF;
        if (!events.active(Kind.SPEED_MISSING, timeS)) {
            send(timeS, "1F0#" + HEX.toHexDigits((long) wheels << 32 | counter));
        }
        if (!events.active(Kind.YAW_MISSING, timeS)) {
            send(timeS, "18F0090B#" + HEX.toHexDigits(Long.reverseBytes((yawRate & 0xFFFFL) << 12) | counter));
        }
    }

    private void send(double timeS, String text) {
        pending.add(new Frame(timeS + delays.nextDouble(MIN_DELAY_S, MAX_DELAY_S), text));
    }

    private void write(Frame frame) throws IOException {
        double hostS = frame.stampS + events.size(Kind.HOST_CLOCK_STEP, frame.stampS);
        long micros = startUnixMicros + Math.round(hostS * 1e6);
        String fraction = Long.toString(1_000_000 + micros % 1_000_000).substring(1);
        out.write("(" + micros / 1_000_000 + "." + fraction + ") can0 " + frame.text + "\n");
    }
}
