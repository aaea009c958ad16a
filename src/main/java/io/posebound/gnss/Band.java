package io.posebound.gnss;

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
    B3
}
