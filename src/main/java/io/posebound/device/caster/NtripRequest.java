package io.posebound.device.caster;

import io.posebound.geo.Geodetic;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a client sends: the request for a stream, and its position, from which a network makes a base nearby. */
final class NtripRequest {
    private static final long MICROMINUTES_PER_DEGREE = 60_000_000;

    private NtripRequest() {}

    /** Most casters of version 1 take a request of version 2, and answer in their own way. */
    static String of(CasterAddress address, @Nullable Credentials credentials, boolean version2, @Nullable String gga) {
        return "GET /" + address.mount() + (version2 ? " HTTP/1.1\r\n" : " HTTP/1.0\r\n")
                + "Host: " + address.host() + ":" + address.port() + "\r\n"
                + (version2 ? "Ntrip-Version: Ntrip/2.0\r\n" : "")
                + "User-Agent: NTRIP posebound/1\r\n"
                + (credentials == null ? "" : "Authorization: " + credentials.authorization() + "\r\n")
                + (version2 && gga != null ? "Ntrip-GGA: " + gga : "")
                + "Connection: close\r\n\r\n";
    }

    /** A line that claims a plain fix, as casters ignore one without. The height is above the ellipsoid. */
    static String gga(Geodetic place, long unixNanos) {
        long secondOfDay = Math.floorMod(unixNanos / 1_000_000_000, 86_400);
        String fields = String.format(
                Locale.ROOT,
                "GPGGA,%02d%02d%02d.00,%s,%s,1,10,1.0,%.1f,M,0.0,M,,",
                secondOfDay / 3600,
                secondOfDay / 60 % 60,
                secondOfDay % 60,
                angle(place.latDeg(), 2) + (place.latDeg() < 0 ? ",S" : ",N"),
                angle(place.lonDeg(), 3) + (place.lonDeg() < 0 ? ",W" : ",E"),
                place.heightM());
        return String.format(Locale.ROOT, "$%s*%02X\r\n", fields, fields.chars().reduce(0, (sum, next) -> sum ^ next));
    }

    private static String angle(double degrees, int digits) {
        long microminutes = Math.round(Math.abs(degrees) * MICROMINUTES_PER_DEGREE);
        return String.format(
                Locale.ROOT,
                "%0" + digits + "d%09.6f",
                microminutes / MICROMINUTES_PER_DEGREE,
                microminutes % MICROMINUTES_PER_DEGREE / 1e6);
    }
}
