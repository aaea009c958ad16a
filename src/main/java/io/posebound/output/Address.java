package io.posebound.output;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A host and a UDP port as the user wrote them. A name is looked up only by {@link #resolve}. */
public record Address(String host, int port) {
    public static final Address DEFAULT = new Address("127.0.0.1", 5005);

    private static final Pattern FORM = Pattern.compile("(?:\\[([\\w:.%-]*:[\\w:.%-]*)]|([\\w.-]+)):(\\d{1,9})");
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern IPV4 = Pattern.compile(OCTET + "(\\." + OCTET + "){3}");
    private static final Pattern DIGITS_AND_DOTS = Pattern.compile("[\\d.]+");
    private static final int MAX_PORT = 65_535;

    /**
     * Reads {@code HOST:PORT}, with an IPv6 address in brackets.
     *
     * @throws IllegalArgumentException with the problem, for the caller to add place and remedy
     */
    public static Address parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            throw new IllegalArgumentException("\"" + text + "\" is not of the form HOST:PORT");
        }
        String host = parts.group(1) != null ? parts.group(1) : parts.group(2);
        int port = Integer.parseInt(parts.group(3));
        if (port < 1 || port > MAX_PORT) {
            throw new IllegalArgumentException("port " + port + " is not between 1 and " + MAX_PORT);
        }
        if (DIGITS_AND_DOTS.matcher(host).matches() && !IPV4.matcher(host).matches()) {
            throw new IllegalArgumentException("\"" + host + "\" is not an IPv4 address");
        }
        return new Address(host, port);
    }

    /** Whether {@link #resolve} returns without asking a name service. */
    boolean resolvesAtOnce() {
        return host.equals("localhost")
                || host.contains(":")
                || IPV4.matcher(host).matches();
    }

    /** Blocks for as long as the name service takes, unless the host is a literal address. */
    public InetSocketAddress resolve() throws UnknownHostException {
        return new InetSocketAddress(InetAddress.getByName(host), port);
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
