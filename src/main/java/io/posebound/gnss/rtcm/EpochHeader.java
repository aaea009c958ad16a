package io.posebound.gnss.rtcm;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Constellation;
import org.jspecify.annotations.Nullable;

/**
 * What all observation messages start with. Those that are not used have it too, and may be the ones to end an epoch.
 *
 * @param constellation null for SBAS and NavIC
 * @param milliseconds of the constellation's own week, or of Moscow's day for GLONASS
 * @param last whether the base says that no more messages of this epoch follow
 */
record EpochHeader(int number, @Nullable Constellation constellation, int station, int milliseconds, boolean last) {
    private static final int DAY_S = 86_400;
    private static final int MOSCOW_LEAD_S = 3 * 3600;
    private static final int BEIDOU_LAG_S = 14;

    /** Null for a message of another kind. */
    static @Nullable EpochHeader read(int number, Fields fields) {
        boolean msm = number >= 1071 && number <= 1137 && number % 10 >= 1 && number % 10 <= 7;
        if (!msm && (number < 1001 || number > 1004) && (number < 1009 || number > 1012)) {
            return null;
        }
        Constellation constellation =
                switch (number / 10) {
                    case 100, 101 -> number <= 1004 ? Constellation.GPS : Constellation.GLONASS;
                    case 107 -> Constellation.GPS;
                    case 108 -> Constellation.GLONASS;
                    case 109 -> Constellation.GALILEO;
                    case 111 -> Constellation.QZSS;
                    case 112 -> Constellation.BEIDOU;
                    default -> null;
                };
        int station = fields.unsigned(12);
        boolean glonass = constellation == Constellation.GLONASS;
        // The day of the week, which a base need not know.
        fields.skip(glonass && msm ? 3 : 0);
        return new EpochHeader(number, constellation, station, fields.unsigned(glonass ? 27 : 30), !fields.flag());
    }

    boolean isMsm() {
        return number > 1070;
    }

    boolean hasPossibleTime() {
        return milliseconds < 1000 * (constellation == Constellation.GLONASS ? DAY_S + 1 : GpsTime.SECONDS_PER_WEEK);
    }

    /** The instant with this time of week, or of day, that is nearest to {@code now}. */
    GpsTime time(GpsTime now, int leapSeconds) {
        boolean glonass = constellation == Constellation.GLONASS;
        int lagS = constellation == Constellation.BEIDOU ? BEIDOU_LAG_S : 0;
        double towS = milliseconds / 1e3 + (glonass ? leapSeconds - MOSCOW_LEAD_S : lagS);
        double periodS = glonass ? DAY_S : GpsTime.SECONDS_PER_WEEK;
        return GpsTime.of(now.week(), towS + periodS * Math.rint((now.towS() - towS) / periodS));
    }
}
