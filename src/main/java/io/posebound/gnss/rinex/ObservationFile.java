package io.posebound.gnss.rinex;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Band;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.rinex.ObservationHeader.Column;
import io.posebound.gnss.rinex.ObservationHeader.Signal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.orekit.files.rinex.observation.ObservationData;
import org.orekit.files.rinex.observation.ObservationDataSet;

/** The epochs of an observation file, one at a time. */
final class ObservationFile {
    private static final ObservationData ABSENT = new ObservationData(null, Double.NaN, 0, 0);
    private static final int LOST_LOCK = 1;
    private static final int HALF_CYCLE = 2;

    /** RTKLIB 2.4.3 writes the strengths of some receivers in this unit, which no value in dB-Hz can be taken for. */
    private static final double RTKLIB_UNIT_DB = 250;

    private static final double LEAST_DB_HZ = 1;
    private static final double MOST_DB_HZ = 70;
    private static final double DB_A_DIGIT = 6;

    private final RinexFile file;
    private final ObservationHeader header;

    /**
     * One signal of one satellite. Absent values are NaN, and an absent strength is 0.
     *
     * @param code how it was tracked
     */
    record Reading(
            Satellite satellite,
            Band band,
            String code,
            double rangeM,
            double cycles,
            double dopplerHz,
            double cn0DbHz,
            boolean lostLock,
            boolean halfCycle) {}

    /** At most one reading a satellite and band. After a break, no phase continues the last. */
    record Epoch(GpsTime time, List<Reading> readings, boolean afterBreak) {}

    ObservationFile(RinexFile file) {
        this.file = file;
        this.header = new ObservationHeader(file);
    }

    /** Null after the last. */
    @Nullable
    Epoch next() {
        boolean afterBreak = false;
        for (RinexFile.Entry entry = entry(); entry != null; entry = entry()) {
            String forOrekit = header.forOrekit();
            EpochText text = EpochText.of(entry.lines(), header);
            if (text != null && text.lines().isEmpty()) {
                // Of the events, only a mark in time leaves the receiver as it was.
                afterBreak |= text.flag() != 5;
                continue;
            }
            List<ObservationDataSet> rows = text == null ? null : OrekitReaders.observations(forOrekit, text.lines());
            GpsTime written = rows == null || rows.isEmpty()
                    ? null
                    : OrekitReaders.time(rows.get(0).getDate());
            if (text != null && rows != null && written != null) {
                file.countSound();
                return new Epoch(header.onGpsScale(written), readings(rows), afterBreak || text.flag() == 1);
            }
            file.countDamaged(entry);
            afterBreak = true;
        }
        return null;
    }

    private RinexFile.@Nullable Entry entry() {
        return file.next(line -> EpochText.starts(line, header), header::accept);
    }

    private List<Reading> readings(List<ObservationDataSet> rows) {
        List<Reading> readings = new ArrayList<>();
        Set<Satellite> seen = new HashSet<>();
        for (ObservationDataSet row : rows) {
            Constellation system =
                    OrekitReaders.constellation(row.getSatellite().getSystem().getKey());
            Satellite satellite = system == null
                    ? null
                    : new Satellite(system, row.getSatellite().getTwoDigitsRinexPRN());
            if (satellite != null && seen.add(satellite)) {
                read(satellite, row.getObservationData(), readings);
            }
        }
        return readings;
    }

    private void read(Satellite satellite, List<ObservationData> values, List<Reading> readings) {
        Set<Band> bands = EnumSet.noneOf(Band.class);
        Set<String> codes = new HashSet<>();
        for (Signal signal : header.signals(satellite.constellation())) {
            double rangeM = value(values, signal.range());
            if (rangeM > 0 && bands.add(signal.band())) {
                int flags = at(values, signal.phase()).getLossOfLockIndicator();
                readings.add(new Reading(
                        satellite,
                        signal.band(),
                        signal.code(),
                        rangeM,
                        codes.add(signal.code()) ? value(values, signal.phase()) : Double.NaN,
                        value(values, signal.doppler()),
                        cn0DbHz(values, signal),
                        (flags & LOST_LOCK) != 0,
                        (flags & HALF_CYCLE) != 0 || header.isSquaring()));
            }
        }
    }

    /** Without a strength in dB-Hz, the least that the digit after the range or the phase stands for. */
    private double cn0DbHz(List<ObservationData> values, Signal signal) {
        double stated = value(values, signal.strength());
        double dbHz = stated < LEAST_DB_HZ && header.isFromRtklib243() ? stated * RTKLIB_UNIT_DB : stated;
        int digit = Math.max(
                at(values, signal.range()).getSignalStrength(),
                at(values, signal.phase()).getSignalStrength());
        return dbHz >= LEAST_DB_HZ && dbHz <= MOST_DB_HZ ? dbHz : DB_A_DIGIT * digit;
    }

    /** RINEX writes an absent value as blanks or as zero. */
    private static double value(List<ObservationData> values, Column column) {
        double value = at(values, column).getValue();
        return value == 0 ? Double.NaN : value / column.scale();
    }

    private static ObservationData at(List<ObservationData> values, Column column) {
        return column.index() < 0 ? ABSENT : values.get(column.index());
    }
}
