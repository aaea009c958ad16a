package io.posebound.output;

import org.jspecify.annotations.Nullable;

/**
 * One {@code [[output]]} of the configuration.
 *
 * @param address unicast, broadcast or multicast
 * @param networkInterface its name or one of its addresses; null leaves the choice to the routing table
 * @param rateHz datagrams a second, at least 1, or {@link #EACH_SAMPLE}
 * @param ttl how many routers a multicast datagram may pass, plus one
 */
public record OutputSpec(
        Format format, Address address, @Nullable String networkInterface, double rateHz, int ttl) {
    /** The rate that asks for a pose for each odometry sample. */
    public static final double EACH_SAMPLE = Double.POSITIVE_INFINITY;

    /** Multicast stays on the local network. */
    public static final int DEFAULT_TTL = 1;

    /** The output of a configuration that names none. */
    public static final OutputSpec DEFAULT = of(Format.JSON, Address.DEFAULT);

    /** An output with the format's default rate, routed by the system. */
    public static OutputSpec of(Format format, Address address) {
        return new OutputSpec(format, address, null, format.defaultRateHz(), DEFAULT_TTL);
    }
}
