package io.posebound.sim.base;

import io.posebound.geo.GpsTime;
import io.posebound.sim.scenario.Scenario.Gnss;

/** What all messages of one epoch of a base station begin with. */
record EpochHeader(int station, GpsTime time) {
    private static final long DAY_MS = 86_400_000;
    private static final int BEIDOU_LAG_S = 14;
    private static final int MOSCOW_LEAD_S = 3 * 3600;

    /** Milliseconds of the week on the system's own scale. That of GLONASS is Moscow time. */
    long weekMs(Gnss system) {
        int leadS =
                switch (system) {
                    case GLONASS -> MOSCOW_LEAD_S - time.tabulatedLeapSeconds();
                    case BEIDOU -> -BEIDOU_LAG_S;
                    default -> 0;
                };
        return Math.round(time.plusSeconds(leadS).towS() * 1000);
    }

    long glonassDay() {
        return weekMs(Gnss.GLONASS) / DAY_MS;
    }

    long glonassDayMs() {
        return weekMs(Gnss.GLONASS) % DAY_MS;
    }
}
