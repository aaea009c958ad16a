package io.posebound.sim.sensors;

import io.posebound.sim.road.Tick;
import io.posebound.sim.scenario.Event;
import io.posebound.sim.scenario.Event.Kind;
import io.posebound.sim.scenario.Events;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.sensors.Field.Reading;
import io.posebound.sim.sensors.Message.Source;
import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;

/** The vehicle's CAN bus as a candump log. */
public final class Bus {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    /** The rate of the gearbox's and the other slow messages. */
    private static final int SLOW_HZ = 10;

    private static final int FILLER_IDS = 64;
    /** A frame is stamped after its measurement by the wait for the bus and the logger's delay. */
    private static final double MIN_DELAY_S = 0.0003;

    private static final double MAX_DELAY_S = 0.002;

    private record Frame(double stampS, String text) {}

    private final int rateHz;
    private final int fillerHz;
    private final double delayS;
    private final Events events;
    private final Layout layout;
    private final Sensors sensors;
    private final Random delays;
    private final Random filling;
    private final Writer out;
    private final long startUnixMicros;
    private final Map<Reading, Double> readings = new EnumMap<>(Reading.class);
    private final PriorityQueue<Frame> pending = new PriorityQueue<>(Comparator.comparingDouble(Frame::stampS));
    private long samples;
    private long slowSamples;
    private long fillers;

    public Bus(Scenario scenario, Writer out) {
        this.out = out;
        rateHz = scenario.sensors().rateHz();
        delayS = scenario.bus().delayS();
        events = scenario.events();
        layout = new Layout(scenario);
        fillerHz = scenario.sensors().busFramesPerS()
                - layout.messages().stream()
                        .mapToInt(message -> isSlow(message) ? SLOW_HZ : rateHz)
                        .sum();
        sensors = new Sensors(scenario);
        delays = scenario.dice().stream("bus delays");
        filling = scenario.dice().stream("bus filler");
        startUnixMicros = scenario.start().toUnixNanos(scenario.start().tabulatedLeapSeconds()) / 1000;
    }

    /** The bound to state: the scenario's, widened by the bias that an event gives the gyro. */
    public static double gyroBiasBoundDegS(Scenario scenario) {
        List<Event> held = scenario.events().of(Kind.GYRO_HELD_AT_REST);
        return scenario.sensors().gyroBiasDegS()
                + (held.isEmpty() ? 0 : Math.abs(held.get(0).size()));
    }

    /** The sensors' errors as they were drawn, in TOML. */
    public String trueErrors() {
        return sensors.trueErrors();
    }

    /** Writes the frames that are stamped within the tick. */
    public void observe(Tick tick) throws IOException {
        double endS = tick.to().timeS();
        readings.put(Reading.GEAR, (double) layout.gear(tick.to().reverseGear()));
        for (; slowSamples / (double) SLOW_HZ < endS; slowSamples++) {
            send(true, slowSamples / (double) SLOW_HZ, slowSamples);
        }
        for (; samples / (double) rateHz < endS; samples++) {
            sensors.read(tick, samples / (double) rateHz, readings);
            send(false, samples / (double) rateHz, samples);
        }
        for (; fillerHz > 0 && fillers / (double) fillerHz < endS; fillers++) {
            String id = HEX.toHexDigits(0x400 + fillers % FILLER_IDS, 3);
            pending.add(new Frame(fillers / (double) fillerHz, id + "#" + HEX.toHexDigits(filling.nextLong())));
        }
        while (!pending.isEmpty() && pending.element().stampS < endS) {
            write(pending.remove());
        }
    }

    private static boolean isSlow(Message message) {
        return message.source() == Source.GEARBOX || message.source() == Source.OTHER;
    }

    private void send(boolean slow, double timeS, long count) {
        for (Message message : layout.messages()) {
            boolean missing = (message.source() == Source.WHEELS && events.active(Kind.SPEED_MISSING, timeS))
                    || (message.source() == Source.GYRO && events.active(Kind.YAW_MISSING, timeS));
            if (isSlow(message) == slow && !missing) {
                pending.add(new Frame(
                        timeS + delayS + delays.nextDouble(MIN_DELAY_S, MAX_DELAY_S),
                        message.text(field -> raw(field, timeS, count))));
            }
        }
    }

    private long raw(Field field, double timeS, long count) {
        return switch (field.reading()) {
            case COUNTER -> count;
            case CHECKSUM -> filling.nextInt(256);
            case REAR_LEFT, REAR_RIGHT -> codeOrReading(Kind.SPEED_ERROR_CODE, field, timeS);
            case YAW_RATE, YAW_MAGNITUDE -> codeOrReading(Kind.YAW_ERROR_CODE, field, timeS);
            case GEAR -> codeOrReading(Kind.GEAR_INVALID, field, timeS);
            default -> field.raw(readings.getOrDefault(field.reading(), 0.0));
        };
    }

    private long codeOrReading(Kind kind, Field field, double timeS) {
        return events.active(kind, timeS)
                ? (long) events.during(kind, timeS).get(0).size()
                : field.raw(readings.getOrDefault(field.reading(), 0.0));
    }

    private void write(Frame frame) throws IOException {
        long micros = startUnixMicros + Math.round((frame.stampS + events.stampOffsetS(frame.stampS)) * 1e6);
        String fraction = Long.toString(1_000_000 + micros % 1_000_000).substring(1);
        out.write("(" + micros / 1_000_000 + "." + fraction + ") can0 " + frame.text + "\n");
    }
}
