package io.posebound.gnss.sbf;

import io.posebound.gnss.Band;
import io.posebound.gnss.Constellation;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** SBF's numbering of signals. */
final class SignalTypes {

    static final double LIGHT_MPS = 299_792_458;

    private SignalTypes() {}

    /** Null for a signal that is not used, or that this constellation does not send. */
    static @Nullable Band band(Constellation constellation, int signal) {
        return switch (constellation) {
            case GPS ->
                switch (signal) {
                    case 0 -> Band.FIRST;
                    case 2 -> Band.L2P;
                    case 3 -> Band.L2C;
                    case 4 -> Band.L5;
                    default -> null;
                };
            case GLONASS ->
                switch (signal) {
                    case 8 -> Band.FIRST;
                    case 10 -> Band.L2P;
                    case 11 -> Band.L2C;
                    default -> null;
                };
            case GALILEO ->
                switch (signal) {
                    case 17 -> Band.FIRST;
                    case 20 -> Band.L5;
                    case 21 -> Band.E5B;
                    default -> null;
                };
            case BEIDOU ->
                switch (signal) {
                    case 28 -> Band.FIRST;
                    case 14 -> Band.L5;
                    case 29 -> Band.E5B;
                    case 30 -> Band.B3;
                    default -> null;
                };
            case QZSS ->
                switch (signal) {
                    case 6 -> Band.FIRST;
                    case 7 -> Band.L2C;
                    case 26 -> Band.L5;
                    default -> null;
                };
        };
    }

    /** The reverse of {@link #band}. */
    static int number(Constellation constellation, Band band) {
        return IntStream.range(0, Integer.SIZE)
                .filter(signal -> band(constellation, signal) == band)
                .findFirst()
                .orElseThrow();
    }

    /** NaN for an unknown signal, or an unknown GLONASS frequency number; that number comes with an offset of 8. */
    static double carrierHz(int signal, int frequencyNumber) {
        double channel = frequencyNumber >= 1 && frequencyNumber <= 21 ? frequencyNumber - 8 : Double.NaN;
        return switch (signal) {
            case 0, 1, 5, 6, 13, 17, 32, 33, 38 -> 1575.42e6;
            case 2, 3, 7 -> 1227.60e6;
            case 4, 14, 20, 26, 39 -> 1176.45e6;
            case 8, 9 -> 1602e6 + channel * 562_500;
            case 10, 11 -> 1246e6 + channel * 437_500;
            case 12 -> 1202.025e6;
            case 19, 27 -> 1278.75e6;
            case 21, 29, 34 -> 1207.14e6;
            case 22 -> 1191.795e6;
            case 28 -> 1561.098e6;
            case 30 -> 1268.52e6;
            default -> Double.NaN;
        };
    }
}
