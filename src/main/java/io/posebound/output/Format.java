package io.posebound.output;

/** What an output's datagrams hold. */
public enum Format {
    JSON(20),
    BINARY(20),
    NMEA(20),
    /** Link states, counters and solve times; no pose. */
    HEALTH(1);

    private final double defaultRateHz;

    Format(double defaultRateHz) {
        this.defaultRateHz = defaultRateHz;
    }

    public double defaultRateHz() {
        return defaultRateHz;
    }

    /** Health has a port of its own, so that a consumer of poses meets it only by choice. */
    public Address defaultAddress() {
        return this == HEALTH ? new Address(Address.DEFAULT.host(), Address.DEFAULT.port() + 1) : Address.DEFAULT;
    }
}
