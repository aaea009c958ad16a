package io.posebound.gnss;

/** Why a receiver's stream gives no ranges. */
public enum Shortage {
    NO_MEASUREMENTS,
    /** Measurements come only in a compressed form and without their reference epoch or in an unknown version. */
    COMPRESSED_ONLY,
    SCRAMBLED,
    /** The receiver does not know the week or the time of week yet. */
    NO_TIME,
    NO_SATELLITES,
    NO_EPHEMERIDES,
    /** Every satellite that has an ephemeris is unhealthy or too low. */
    NO_USABLE_SATELLITES,
    /** Too few satellites for a first fix, and no hint of where the receiver is. */
    NO_POSITION
}
