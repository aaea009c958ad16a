package io.posebound.gnss.sbf;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.KeplerElements;

/** Conventions that the navigation messages share. */
final class Broadcast {
    /** BeiDou time lags GPS time by the leap seconds of the day it began. */
    static final int BEIDOU_LAG_S = 14;

    private Broadcast() {}

    /** The instant with this time of week that is nearest to the stamp, which may be across the week's end. */
    static GpsTime nearest(double towS, GpsTime stamp) {
        return GpsTime.of(stamp.week() + (int) Math.round((stamp.towS() - towS) / GpsTime.SECONDS_PER_WEEK), towS);
    }

    /** The week nearest to a block's own full week that has this remainder: it may be the next one, or long past. */
    static int fullWeek(int truncated, int modulus, GpsTime stamp) {
        return stamp.week() + Math.floorMod(truncated - stamp.week() + modulus / 2, modulus) - modulus / 2;
    }

    /** Of the six health bits of GPS or QZSS. The lowest of QZSS is about a signal that is not used. */
    static boolean isHealthy(Constellation constellation, int health) {
        return (constellation == Constellation.QZSS ? health >> 1 : health) == 0;
    }

    /** The nominal metres of a GPS or BeiDou accuracy index; 15 stands for no prediction. */
    static double uraM(int index) {
        return index >= 15 ? Double.POSITIVE_INFINITY : Math.pow(2, index <= 6 ? 1 + index / 2.0 : index - 2);
    }

    /** The metres of a Galileo accuracy index, whose step grows at 0.5, 1 and 2 m. */
    static double sisaM(int index) {
        if (index > 125) {
            return Double.POSITIVE_INFINITY;
        }
        if (index >= 75) {
            return index >= 100 ? 2 + 0.16 * (index - 100) : 1 + 0.04 * (index - 75);
        }
        return index >= 50 ? 0.5 + 0.02 * (index - 50) : 0.01 * index;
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
