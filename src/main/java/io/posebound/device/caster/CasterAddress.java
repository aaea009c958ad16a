package io.posebound.device.caster;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where corrections come from. It holds no secret, so it may be shown.
 *
 * @param host a name or an address; one of IPv6 in brackets
 * @param mount empty for a bare stream
 */
public record CasterAddress(Scheme scheme, String host, int port, String mount) {
    private static final Pattern URL =
            Pattern.compile("(?i)(ntrips?|tcp)://([\\w.-]+|\\[[0-9a-f:.]+])(?::(\\d{1,5}))?(?:/([\\w.~%+-]*)/?)?");

    public enum Scheme {
        NTRIP,
        /** NTRIP over TLS. */
        NTRIPS,
        TCP
    }

    /**
     * Reads {@code ntrip://HOST:PORT/MOUNT}, {@code ntrips://HOST:PORT/MOUNT} or {@code tcp://HOST:PORT}. The port of
     * the first two is 2101 and 443 if left out.
     *
     * @throws IllegalArgumentException with words for the user, which never repeat the text: it may hold a password
     */
    public static CasterAddress parse(String url) {
        require(!url.contains("@"), "a user or password does not belong in the address, which is logged");
        Matcher parts = URL.matcher(url.strip());
        require(parts.matches(), "expected ntrip://HOST:PORT/MOUNT, ntrips://HOST:PORT/MOUNT or tcp://HOST:PORT");
        Scheme scheme = Scheme.valueOf(parts.group(1).toUpperCase(Locale.ROOT));
        String mount = Objects.requireNonNullElse(parts.group(4), "");
        String stated = parts.group(3);
        if (scheme == Scheme.TCP) {
            require(stated != null && mount.isEmpty(), "a TCP stream has a port and no mount point: tcp://HOST:PORT");
        } else {
            require(!mount.isEmpty(), "the mount point is missing: ntrip://HOST:PORT/MOUNT");
        }
        int usual = scheme == Scheme.NTRIPS ? 443 : 2101;
        int port = stated == null ? usual : Integer.parseInt(stated);
        require(port >= 1 && port <= 65_535, "the port must be from 1 to 65535");
        return new CasterAddress(scheme, parts.group(2), port, mount);
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    @Override
    public String toString() {
        return scheme.name().toLowerCase(Locale.ROOT) + "://" + host + ":" + port
                + (mount.isEmpty() ? "" : "/" + mount);
    }
}
