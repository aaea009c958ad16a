package io.posebound.sim.sky;

import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.scenario.Scenario.Gnss;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Locale;

/** The simulator's Keplerian orbits as a RINEX 3 navigation file, since RTKLIB reads only raw navigation from SBF. */
public final class RinexNavigation {
    private RinexNavigation() {}

    public static String of(Scenario scenario) {
        StringBuilder text = new StringBuilder("%-60sRINEX VERSION / TYPE\n%-60sEND OF HEADER\n"
                .formatted("     3.04           N: GNSS NAV DATA    M: Mixed", ""));
        for (Satellite satellite : new Sky(scenario).satellites()) {
            if (satellite.orbit() instanceof KeplerOrbit orbit) {
                text.append(kepler(satellite.prn(), orbit));
            } else if (satellite.orbit() instanceof GlonassOrbit orbit) {
                Vec3 p = orbit.positionKm();
                Vec3 v = orbit.velocityKmS();
                GpsTime utc = orbit.toe().plusSeconds(-orbit.toe().tabulatedLeapSeconds());
                text.append(entry(
                        'R',
                        satellite.prn(),
                        utc,
                        orbit.clockBiasS(),
                        0,
                        utc.towS(),
                        p.x(),
                        v.x(),
                        0,
                        0,
                        p.y(),
                        v.y(),
                        0,
                        orbit.channel(),
                        p.z(),
                        v.z(),
                        0,
                        0));
            }
        }
        return text.toString();
    }

    private static String kepler(int prn, KeplerOrbit orbit) {
        Gnss system = orbit.system();
        GpsTime toe = orbit.toe().plusSeconds(system == Gnss.BEIDOU ? -14 : 0);
        boolean galileo = system == Gnss.GALILEO;
        return entry(
                "GRECJ".charAt(system.ordinal()),
                prn,
                toe,
                orbit.clockBiasS(),
                orbit.clockDrift(),
                0,
                1,
                KeplerOrbit.CRS,
                Math.PI * KeplerOrbit.DELTA_N,
                Math.PI * orbit.meanAnomaly(),
                KeplerOrbit.CUC,
                orbit.eccentricity(),
                KeplerOrbit.CUS,
                orbit.sqrtA(),
                toe.towS(),
                KeplerOrbit.CIC,
                Math.PI * orbit.node(),
                KeplerOrbit.CIS,
                Math.PI * orbit.inclination(),
                KeplerOrbit.CRC,
                Math.PI * orbit.perigee(),
                Math.PI * KeplerOrbit.NODE_RATE,
                Math.PI * KeplerOrbit.INCLINATION_RATE,
                galileo ? 517 : 0,
                toe.week() - (system == Gnss.BEIDOU ? 1356 : 0),
                0,
                2,
                0,
                orbit.groupDelayS(),
                galileo ? orbit.groupDelayS() : 0,
                toe.towS(),
                0);
    }

    private static String entry(char system, int prn, GpsTime time, double... values) {
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT,
                "%c%02d %3$tY %3$tm %3$td %3$tH %3$tM %3$tS",
                system,
                prn,
                Instant.EPOCH.plusNanos(time.toUnixNanos(0)).atOffset(ZoneOffset.UTC)));
        for (int index = 0; index < values.length; index++) {
            text.append(index % 4 == 3 ? "\n    " : "").append(String.format(Locale.ROOT, "%19.12E", values[index]));
        }
        return text + "\n";
    }
}
