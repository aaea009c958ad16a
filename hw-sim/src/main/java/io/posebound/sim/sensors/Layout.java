package io.posebound.sim.sensors;

import io.posebound.sim.scenario.Dice;
import io.posebound.sim.scenario.Event;
import io.posebound.sim.scenario.Event.Kind;
import io.posebound.sim.scenario.Events;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.sensors.Field.Reading;
import io.posebound.sim.sensors.Field.Scale;
import io.posebound.sim.sensors.Message.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/** Where the vehicle's signals are in its frames: as a DBC file, and as keys of the daemon's configuration. */
public final class Layout {
    private static final List<String> CODE_NAMES =
            List.of("Init", "SNA", "Fault", "NoDataExists", "Invalid", "Not available");
    private static final double FASTEST_MPS = 45;
    private static final double FASTEST_DEG_S = 60;

    private final Scenario.Bus bus;
    private final Scenario.Sensors sensors;
    private final Events events;
    private final Random random;
    private final Dice names;
    private final Set<Integer> ids = new HashSet<>();
    private final List<Message> messages = new ArrayList<>();
    private final long reverseGear;
    private final long driveGear;

    public Layout(Scenario scenario) {
        bus = scenario.bus();
        sensors = scenario.sensors();
        events = scenario.events();
        random = scenario.dice().stream("layout");
        names = scenario.dice().forPurpose("code names");
        reverseGear = bus.shuffled() ? random.nextInt(1, 5) : 2;
        driveGear = bus.shuffled() ? (reverseGear + random.nextInt(1, 5)) % 5 : 4;
        wheels();
        if (bus.yaw() != Scenario.Yaw.NONE) {
            gyro();
        }
        gearbox();
        if (bus.shuffled()) {
            lookAlikes();
        }
    }

    public String dbc() {
        String nodes = messages.stream()
                .map(message -> message.source() + "_ECU")
                .distinct()
                .collect(Collectors.joining(" "));
        return "VERSION \"\"\n\nBU_: " + nodes + "\n\n"
                + messages.stream().map(Message::dbc).collect(Collectors.joining())
                + messages.stream().map(Message::dbcLabels).collect(Collectors.joining());
    }

    /** The lines of the daemon's {@code [can]} table that describe this bus. */
    public String keys() {
        StringBuilder keys = new StringBuilder("speed = [\"REAR_AXLE.LEFT\", \"REAR_AXLE.RIGHT\"]\n");
        if (List.of("rad/s", "rpm").contains(bus.speedUnit())) {
            keys.append("wheel_radius_m = " + bus.wheelRadiusM() + "\n");
        }
        if (bus.yaw() == Scenario.Yaw.NONE) {
            keys.append("yaw_rate = { left = \"REAR_AXLE.LEFT\", right = \"REAR_AXLE.RIGHT\", track_m = " + bus.trackM()
                    + ", ratio_error = " + (0.001 + 1.05 * Math.abs(bus.wheelMismatch())) + " }\n");
        } else {
            keys.append("yaw_rate = \"CHASSIS.YAW_RATE\"\n")
                    .append(bus.yawClockwise() ? "yaw_rate_positive = \"right\"\n" : "");
        }
        if (bus.yaw() == Scenario.Yaw.SIGN_BIT) {
            keys.append("yaw_rate_sign = { signal = \"CHASSIS.YAW_SIGN\", negative = [1] }\n");
        }
        if (bus.delayS() > 0) {
            keys.append("latency_s = " + (0.02 + bus.delayS()) + "\n");
        }
        return keys
                + switch (sensors.reverse()) {
                    case GEAR -> "reverse = { signal = \"SHIFTER.GEAR\", values = [" + reverseGear + "] }\n";
                    case SIGNED -> "reverse = \"signed\"\n";
                    case NONE -> "";
                };
    }

    List<Message> messages() {
        return messages;
    }

    long gear(boolean reverse) {
        return reverse ? reverseGear : driveGear;
    }

    /** The raw value that an error code's event puts into a field: as many of its low bits as fit. */
    private static long code(Event event, int width, boolean signed) {
        long raw = (long) event.size() << (64 - width);
        return signed ? raw >> (64 - width) : raw >>> (64 - width);
    }

    private void wheels() {
        double perMps =
                switch (bus.speedUnit()) {
                    case "km/h" -> 3.6;
                    case "mph" -> 1 / 0.44704;
                    case "rad/s" -> 1 / bus.wheelRadiusM();
                    case "rpm" -> 60 / (2 * Math.PI * bus.wheelRadiusM());
                    default -> 1;
                };
        boolean signed = sensors.reverse() == Scenario.Reverse.SIGNED;
        double stepMps = sensors.speedStepKmh() / 3.6;
        Scale scale = Scale.of(signed, stepMps, bus.speedUnit(), perMps);
        int width = width((signed ? 2 : 1) * FASTEST_MPS / stepMps);
        Map<Long, String> codes = codes(Kind.SPEED_ERROR_CODE, width, signed);
        Packing rear = new Packing(bus.byteOrder() != Scenario.Endian.LITTLE, 0);
        rear.add("LEFT", Reading.REAR_LEFT, width, scale, codes).add("RIGHT", Reading.REAR_RIGHT, width, scale, codes);
        rear.finish("REAR_AXLE", 0x1F0, Source.WHEELS);
        if (bus.shuffled()) {
            Packing front = new Packing(rear.bigEndian, 0).add("LEFT", Reading.FRONT_LEFT, width, scale, Map.of());
            front.add("RIGHT", Reading.FRONT_RIGHT, width, scale, Map.of()).finish("FRONT_AXLE", 0, Source.WHEELS);
        }
    }

    private void gyro() {
        double perDegS = (bus.yawUnit().equals("rad/s") ? Math.PI / 180 : 1) * (bus.yawClockwise() ? -1 : 1);
        boolean magnitude = bus.yaw() == Scenario.Yaw.SIGN_BIT;
        int width = width(2 * FASTEST_DEG_S / sensors.gyroStepDegS());
        Scale scale =
                Scale.of(!magnitude, sensors.gyroStepDegS(), bus.yawUnit(), magnitude ? Math.abs(perDegS) : perDegS);
        scale = bus.yaw() == Scenario.Yaw.OFFSET ? scale.centred(width) : scale;
        Packing chassis = new Packing(bus.byteOrder() == Scenario.Endian.BIG, 12);
        chassis.add(
                "YAW_RATE",
                magnitude ? Reading.YAW_MAGNITUDE : Reading.YAW_RATE,
                width,
                scale,
                codes(Kind.YAW_ERROR_CODE, width, scale.signed()));
        if (magnitude) {
            chassis.add("YAW_SIGN", Reading.YAW_NEGATIVE, 1, Scale.COUNT, Map.of());
        }
        if (bus.shuffled()) {
            chassis.add("LATERAL", Reading.LATERAL_ACCELERATION, 10, Scale.of(true, 0.02, "m/s2", 1), Map.of());
        }
        chassis.finish("CHASSIS", 0x18F0090B, Source.GYRO);
    }

    private void gearbox() {
        Map<Long, String> labels = new HashMap<>(codes(Kind.GEAR_INVALID, 4, false));
        labels.put(reverseGear, "reverse");
        labels.put(driveGear, "drive");
        new Packing(bus.byteOrder() == Scenario.Endian.BIG, 0)
                .add("GEAR", Reading.GEAR, 4, Scale.COUNT, labels)
                .finish("SHIFTER", 0x330, Source.GEARBOX);
    }

    /** Signals that follow the speed or the turning, and that a search for those must not take. */
    private void lookAlikes() {
        new Packing(random.nextBoolean(), 0)
                .add("SPEED", Reading.DASHBOARD_SPEED, 8, Scale.of(false, 1 / 3.6, "km/h", 3.6), Map.of())
                .add("ENGINE", Reading.ENGINE_SPEED, 16, Scale.of(false, 0.25, "rpm", 1), Map.of())
                .add("BRAKE", Reading.BRAKE, 1, Scale.COUNT, Map.of())
                .finish("DASHBOARD", 0, Source.OTHER);
        new Packing(random.nextBoolean(), 0)
                .add("ANGLE", Reading.STEERING_ANGLE, 16, Scale.of(true, 0.1, "deg", 1), Map.of())
                .finish("STEERING", 0, Source.OTHER);
    }

    /** Sixteen bits, or when shuffled any number up to that which holds so many steps. */
    private int width(double steps) {
        int least = Math.min(16, 33 - Integer.numberOfLeadingZeros((int) steps / 2));
        return bus.shuffled() ? random.nextInt(least, 17) : 16;
    }

    private Map<Long, String> codes(Kind kind, int width, boolean signed) {
        Map<Long, String> labels = new HashMap<>();
        for (Event event : events.of(kind)) {
            long raw = code(event, width, signed);
            labels.put(raw, CODE_NAMES.get((int) (CODE_NAMES.size() * names.at(raw, width))));
        }
        return labels;
    }

    /** Puts fields one after the other into a message; when shuffled, with gaps between them. */
    private final class Packing {
        private final boolean bigEndian;
        private final List<Field> fields = new ArrayList<>();
        private int next;

        Packing(boolean bigEndian, int plainFirst) {
            this.bigEndian = bigEndian;
            next = bus.shuffled() ? random.nextInt(9) : plainFirst;
        }

        Packing add(String name, Reading reading, int width, Scale scale, Map<Long, String> labels) {
            fields.add(new Field(name, reading, next, width, bigEndian, scale, labels));
            next += width + (bus.shuffled() ? random.nextInt(3) : 0);
            return this;
        }

        void finish(String name, int plainId, Source source) {
            boolean bare = source == Source.GEARBOX && !bus.shuffled();
            if (bus.shuffled()) {
                fields.add(new Field("CHECKSUM", Reading.CHECKSUM, 48, 8, bigEndian, Scale.COUNT, Map.of()));
            }
            if (!bare) {
                fields.add(new Field("COUNTER", Reading.COUNTER, 56, 8, bigEndian, Scale.COUNT, Map.of()));
            }
            int id = plainId;
            // The filler frames have the ids from 0x400.
            while (bus.shuffled() && (id == plainId || !ids.add(id))) {
                id = random.nextInt(5) == 0 ? random.nextInt(0x0C000000, 0x1C000000) : random.nextInt(0x20, 0x400);
            }
            messages.add(new Message(name, id, bare ? 1 : 8, source, List.copyOf(fields)));
        }
    }
}
