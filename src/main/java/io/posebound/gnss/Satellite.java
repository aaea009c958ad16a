package io.posebound.gnss;

/** A satellite, by its PRN or GLONASS slot. Prints as in RINEX: G05. */
public record Satellite(Constellation constellation, int number) implements Comparable<Satellite> {
    /** BeiDou reserves these numbers for its geostationary satellites, whose messages and orbits differ. */
    public boolean isGeostationary() {
        return constellation == Constellation.BEIDOU && (number <= 5 || number >= 59);
    }

    @Override
    public int compareTo(Satellite other) {
        int order = constellation.compareTo(other.constellation);
        return order != 0 ? order : Integer.compare(number, other.number);
    }

    @Override
    public String toString() {
        return constellation.letter() + (number < 10 ? "0" : "") + number;
    }
}
