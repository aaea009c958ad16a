package io.posebound.calibration.bus;

import io.posebound.calibration.fit.Trace;
import io.posebound.odometry.can.BusSignal;
import io.posebound.odometry.can.CanFrame;
import io.posebound.odometry.can.Dbc;
import java.util.Comparator;
import java.util.List;

/** Something on the bus that may be a speed, a yaw rate or a gear. */
public sealed interface Candidate permits RawField, Candidate.Described {
    Message message();

    /** For the user; of a DBC's signal, its name in the configuration. */
    String name();

    int bits();

    /** Its readings, decoded anew at each call. */
    Trace trace();

    /** Whether it can have about this value. */
    boolean reaches(double value);

    /** Whether two are readings of the same bits. */
    boolean overlaps(Candidate other);

    /** A signal of a DBC file. */
    record Described(Message message, BusSignal signal) implements Candidate {
        /** The signals of a DBC file that are on the bus. */
        public static List<Candidate> allOf(Dbc dbc, List<Message> messages) {
            return dbc.signals().stream()
                    .<Candidate>flatMap(signal -> messages.stream()
                            .filter(message -> signal.mayBeIn(message.first()))
                            .max(Comparator.comparingInt(Message::size))
                            .map(message -> new Described(message, signal))
                            .stream())
                    .toList();
        }

        @Override
        public String name() {
            return signal.name();
        }

        @Override
        public int bits() {
            return signal.bits();
        }

        /** The named values of a wide signal are error codes; those of a narrow one are its states. */
        @Override
        public Trace trace() {
            return message.trace(index -> {
                CanFrame frame = message.frame(index);
                double value = signal.value(frame);
                return Double.isNaN(value) || bits() <= Byte.SIZE || signal.isReading(frame) ? value : Double.NaN;
            });
        }

        @Override
        public boolean reaches(double value) {
            return signal.reaches(value);
        }

        @Override
        public boolean overlaps(Candidate other) {
            return name().equals(other.name());
        }
    }
}
