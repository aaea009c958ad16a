package io.posebound.gnss;

import org.jspecify.annotations.Nullable;

/** A kind of signal. Two receivers' measurements of one satellite can be differenced when they are of one kind. */
public enum Band {
    /** The open signal near 1.6 GHz: L1 C/A, E1 or B1I. */
    FIRST,
    /** The encrypted L2 P(Y) of GPS, or GLONASS L2 P. */
    L2P,
    /** L2C, or GLONASS L2 C/A. */
    L2C,
    /** L5, E5a or B2a. */
    L5,
    /** E5b or B2I. */
    E5B,
    /** B3I. */
    B3;

    private static final double GLONASS_FIRST_HZ = 1602e6;
    private static final double GLONASS_STEP_HZ = 562_500;

    /** The band of a signal that is named as in RINEX 3, such as 2W; null for one that is not used. */
    public static @Nullable Band of(Constellation constellation, String code) {
        return switch (constellation.letter() + code) {
            case "G1C", "R1C", "J1C", "E1C", "E1B", "E1X", "C2I", "C2X" -> FIRST;
            case "G2W", "G2P", "G2Y", "G2D", "R2P" -> L2P;
            case "G2C", "G2S", "G2L", "G2X", "R2C", "J2S", "J2L", "J2X" -> L2C;
            case "G5I", "G5Q", "G5X", "J5I", "J5Q", "J5X", "E5I", "E5Q", "E5X", "C5D", "C5P", "C5X" -> L5;
            case "E7I", "E7Q", "E7X", "C7I", "C7X" -> E5B;
            case "C6I", "C6X" -> B3;
            default -> null;
        };
    }

    /** The channel, from -7 to 6, of a GLONASS satellite whose first signal has this carrier. */
    public static int glonassChannel(double firstHz) {
        return (int) Math.round((firstHz - GLONASS_FIRST_HZ) / GLONASS_STEP_HZ);
    }

    /** The carrier. Only GLONASS's depends on {@code channel}, and is NaN if that is. */
    public double carrierHz(Constellation constellation, double channel) {
        if (constellation == Constellation.GLONASS) {
            return this == FIRST ? GLONASS_FIRST_HZ + channel * GLONASS_STEP_HZ : 1246e6 + channel * 437_500;
        }
        return switch (this) {
            case FIRST -> constellation == Constellation.BEIDOU ? 1561.098e6 : 1575.42e6;
            case L2P, L2C -> 1227.60e6;
            case L5 -> 1176.45e6;
            case E5B -> 1207.14e6;
            case B3 -> 1268.52e6;
        };
    }
}
