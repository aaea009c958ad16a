package io.posebound.gnss.rinex;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Constellation;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataSource;
import org.orekit.files.rinex.navigation.RinexNavigation;
import org.orekit.files.rinex.navigation.RinexNavigationParser;
import org.orekit.files.rinex.observation.ObservationDataSet;
import org.orekit.files.rinex.observation.RinexObservationParser;
import org.orekit.gnss.PredefinedObservationType;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.GNSSDate;
import org.orekit.time.OffsetModel;
import org.orekit.time.TimeOffset;
import org.orekit.time.TimeScales;

/** Orekit's two parsers, without data files. Each gives null for a record that it cannot read. */
final class OrekitReaders {
    /** BeiDou time lags GPS time by the leap seconds of the day it began. */
    static final int BEIDOU_LAG_S = 14;

    /** UTC is made equal to GPS time, so that its dates come back as written. Leap seconds are added afterwards. */
    private static final TimeScales TIME_SCALES = TimeScales.of(
            List.of(new OffsetModel(new DateComponents(1972, 1, 1), 19)), (conventions, scales) -> List.of());

    private static final AbsoluteDate GPS_EPOCH = new AbsoluteDate(DateComponents.GPS_EPOCH, TIME_SCALES.getGPS());
    private static final long LATEST_S = 9999L * GpsTime.SECONDS_PER_WEEK;

    static {
        // The parser asks for the era of a week that it has not read yet. No week of Orekit's is used.
        GNSSDate.setRolloverReference(DateComponents.J2000_EPOCH);
    }

    private OrekitReaders() {}

    /** The observations come in the order of the header, which alone tells their types: Orekit does not know all. */
    static @Nullable List<ObservationDataSet> observations(String header, List<String> lines) {
        try {
            return new RinexObservationParser(
                            name -> PredefinedObservationType.C1, (system, scales) -> scales.getGPS(), TIME_SCALES)
                    .parse(source(header, lines))
                    .getObservationDataSets();
        } catch (RuntimeException e) {
            return null;
        }
    }

    static @Nullable RinexNavigation navigation(String header, List<String> lines) {
        try {
            return new RinexNavigationParser(TIME_SCALES).parse(source(header, lines));
        } catch (IOException | RuntimeException e) {
            return null;
        }
    }

    /** Null for a date before GPS, or past the weeks of SBF. */
    static @Nullable GpsTime time(AbsoluteDate date) {
        TimeOffset since = date.accurateDurationFrom(GPS_EPOCH);
        return since.isFinite() && since.getSeconds() >= GpsTime.SECONDS_PER_WEEK && since.getSeconds() < LATEST_S
                ? new GpsTime(since.getSeconds() * 1_000_000_000 + Math.round(since.getAttoSeconds() / 1e9))
                : null;
    }

    static GpsTime fromUtc(GpsTime asWritten) {
        return asWritten.plusSeconds(
                asWritten.plusSeconds(asWritten.tabulatedLeapSeconds()).tabulatedLeapSeconds());
    }

    /** Null for a system that is not used. */
    static @Nullable Constellation constellation(char letter) {
        for (Constellation each : Constellation.values()) {
            if (each.letter() == letter) {
                return each;
            }
        }
        return null;
    }

    private static DataSource source(String header, List<String> lines) {
        String text = header
                + RinexFile.headerLine("", "END OF HEADER")
                + lines.stream().map(line -> line + "\n").collect(Collectors.joining());
        return new DataSource("record", (DataSource.ReaderOpener) () -> new StringReader(text));
    }
}
