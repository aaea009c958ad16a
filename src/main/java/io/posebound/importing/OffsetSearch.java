package io.posebound.importing;

import io.posebound.calibration.Progress;
import io.posebound.calibration.bus.BusLog;
import io.posebound.calibration.bus.Candidate;
import io.posebound.calibration.bus.RawFields;
import io.posebound.calibration.fit.Estimate;
import io.posebound.calibration.match.ClockMatch;
import io.posebound.calibration.sky.SkyTrack;
import io.posebound.input.InputException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Places a CAN log in time by matching its speed against the satellites'. It needs no DBC file. */
final class OffsetSearch {
    /** All time zones are multiples of this. */
    private static final double ZONE_S = 900;

    private static final double FURTHEST_ZONE_S = 14 * 3600;

    /** An offset within this, besides its margin, may be the sensors' own delay. The stamps are then believed. */
    private static final double DELAY_S = 0.1;

    private static final double ROUGH_S = 0.15;
    private static final String BY_HAND = "give the seconds to add to each stamp with --offset";

    private final Path file;
    private final SkyTrack sky;
    private final BusLog bus = new BusLog();
    private boolean empty = true;
    private long firstNanos;
    private long lastNanos;

    OffsetSearch(Path file, SkyTrack sky) {
        this.file = file;
        this.sky = sky;
    }

    void add(LoggedFrame frame) {
        firstNanos = empty ? frame.nanos() : firstNanos;
        empty = false;
        lastNanos = frame.nanos();
        bus.add((frame.nanos() - firstNanos) / 1e9, frame.bus(), frame.frame());
    }

    Restamping find(Progress progress) {
        List<Candidate> fields = RawFields.measurements(bus.messages(), progress.begin("finding fields in the frames"));
        List<ClockMatch> matches = ClockMatch.find(sky.legs(), fields, progress.begin("matching the clocks"));
        for (ClockMatch match : matches) {
            Estimate aheadS = new Estimate(
                    startsLaterS() + match.leadS().value(), match.leadS().sigma());
            double zoneS = ZONE_S * Math.rint(aheadS.value() / ZONE_S);
            if (Math.abs(zoneS) <= FURTHEST_ZONE_S && match.drift() == 0 && aheadS.allows(zoneS, DELAY_S)) {
                String zone = zoneS == 0 ? "UTC" : "local time, UTC" + ZoneOffset.ofTotalSeconds((int) zoneS);
                return new Restamping(
                        -TimeUnit.SECONDS.toNanos((long) zoneS),
                        "The stamps are " + zone + ": the speed confirms it to " + seconds(aheadS.boundAbout(zoneS)));
            }
        }
        if (matches.size() == 1) {
            return measured(matches.get(0));
        }
        if (!matches.isEmpty()) {
            throw new InputException(
                    file,
                    "",
                    "its speed fits the satellites' at several times",
                    "Import a longer drive, or " + BY_HAND);
        }
        if (startsLaterS() < sky.durationS() && lastNanos > sky.zeroUnixNanos()) {
            return new Restamping(
                    0, "WARNING: no signal follows the satellites' speed, so the stamps are taken as UTC unchecked");
        }
        throw new InputException(
                file,
                "",
                "its stamps are not within the receiver's time, and no signal follows the satellites' speed",
                "Check that the logs share 20 s of changing speed, or " + BY_HAND);
    }

    /** By its own stamps, than the receiver's log. */
    private double startsLaterS() {
        return (firstNanos - sky.zeroUnixNanos()) / 1e9;
    }

    private Restamping measured(ClockMatch match) {
        long leadNanos =
                TimeUnit.MILLISECONDS.toNanos(Math.round(1000 * match.leadS().value()));
        long addNanos = sky.zeroUnixNanos() - firstNanos - leadNanos;
        double marginS = match.leadS().margin();
        return new Restamping(
                addNanos,
                firstNanos + leadNanos + Math.round(1e9 * match.atS()),
                -match.drift(),
                String.format(Locale.ROOT, "The speed places the stamps: %+.3f s was added, good to ", addNanos / 1e9)
                        + seconds(marginS)
                        + (match.drift() == 0
                                ? ""
                                : String.format(
                                        Locale.ROOT, ", and a drift of %.0f ppm taken out", 1e6 * match.drift()))
                        + (marginS > ROUGH_S
                                ? ". WARNING: that is too rough for the domain to hold at speed; " + BY_HAND
                                : ""));
    }

    private static String seconds(double value) {
        return String.format(Locale.ROOT, "%.3f s", value);
    }
}
