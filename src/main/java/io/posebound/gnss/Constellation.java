package io.posebound.gnss;

/** A satellite system. The receiver has a separate clock offset against each. */
public enum Constellation {
    GPS('G'),
    GLONASS('R'),
    GALILEO('E'),
    BEIDOU('C');

    private final char letter;

    Constellation(char letter) {
        this.letter = letter;
    }

    /** The letter that RINEX gives it. */
    public char letter() {
        return letter;
    }
}
