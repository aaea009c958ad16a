package io.posebound.calibration;

import io.posebound.calibration.bus.BusLog;
import io.posebound.calibration.bus.Candidate;
import io.posebound.calibration.bus.Message;
import io.posebound.calibration.bus.RawFields;
import io.posebound.odometry.can.Dbc;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/**
 * What there is to choose from on a bus.
 *
 * @param measurements may be a speed or a yaw rate
 * @param flags gives those of a message that may be a sign
 * @param states gives those that may be a gear
 */
record Catalogue(
        List<Candidate> measurements,
        Function<Message, List<Candidate>> flags,
        Function<Message, List<Candidate>> states) {
    static Catalogue of(Dbc dbc, BusLog bus) {
        List<Candidate> signals = Candidate.Described.allOf(dbc, bus.messages());
        return new Catalogue(
                signals, message -> within(message, 1, signals), message -> within(message, Byte.SIZE, signals));
    }

    static Catalogue raw(BusLog bus, DoubleConsumer progress) {
        return new Catalogue(RawFields.measurements(bus.messages(), progress), RawFields::flags, RawFields::states);
    }

    private static List<Candidate> within(Message message, int mostBits, List<Candidate> signals) {
        return signals.stream()
                .filter(signal -> signal.message().equals(message) && signal.bits() <= mostBits)
                .toList();
    }
}
