package io.posebound.gnss;

/** A satellite system. The receiver's clock has a steady offset against each. */
public enum Constellation {
    GPS('G'),
    GLONASS('R'),
    GALILEO('E'),
    BEIDOU('C'),
    QZSS('J');

    private final char letter;

    Constellation(char letter) {
        this.letter = letter;
    }

    /** The letter that RINEX gives it. */
    public char letter() {
        return letter;
    }
}
