package io.posebound.gnss.sbf;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.KeplerElements;

/** Conventions that the navigation messages share. */
final class Broadcast {
    private Broadcast() {}

    /** The week nearest to a block's own full week that has this remainder: it may be the next one, or long past. */
    static int fullWeek(int truncated, int modulus, GpsTime stamp) {
        return stamp.week() + Math.floorMod(truncated - stamp.week() + modulus / 2, modulus) - modulus / 2;
    }

    /** The nominal metres of a GPS or BeiDou accuracy index; 15 stands for no prediction. */
    static double uraM(int index) {
        return index >= 15 ? Double.POSITIVE_INFINITY : Math.pow(2, index <= 6 ? 1 + index / 2.0 : index - 2);
    }

    /** The metres of a Galileo accuracy index, whose step doubles at 0.5, 1 and 2 m. */
    static double sisaM(int index) {
        if (index > 125) {
            return Double.POSITIVE_INFINITY;
        }
        int band = Math.min(3, Math.max(0, index / 25 - 1));
        return 0.01 * (1 << band) * (index - 25 * band);
    }

    static KeplerElements.Angle angle(double semicircles, double semicirclesPerS) {
        return new KeplerElements.Angle(semicircles * Math.PI, semicirclesPerS * Math.PI);
    }

    /** A leap second takes effect at the end of UTC day {@code day}, 1 to 7, of a week that is given modulo 256. */
    static GnssMessage.LeapSeconds leapSeconds(GpsTime stamp, int before, int week, int day, int after)
            throws MalformedBlockException {
        MalformedBlockException.unless(before >= 0 && Math.abs(after - before) <= 1);
        return new GnssMessage.LeapSeconds(
                stamp, before, GpsTime.of(fullWeek(week, 256, stamp), day * 86_400.0 + after), after);
    }
}
