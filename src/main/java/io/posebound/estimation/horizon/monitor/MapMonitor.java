package io.posebound.estimation.horizon.monitor;

import io.posebound.estimation.RiskLedger;
import io.posebound.estimation.horizon.fit.Fit;
import io.posebound.estimation.horizon.inversion.Enclosure;
import io.posebound.estimation.horizon.inversion.Inversion;
import io.posebound.estimation.horizon.inversion.RoadTest;
import io.posebound.interval.Box;
import io.posebound.interval.Cover;
import io.posebound.interval.Interval;
import io.posebound.map.Clearance;
import io.posebound.map.RoadContractor;
import io.posebound.map.RoadMap;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a domain may rest on the map. It only ever takes the map away, so it costs no risk. The map is used
 * once the likeliest track has kept to its roads for some way; a vehicle that has not moved may be in any yard.
 */
public final class MapMonitor {
    /** How much more the best track on the roads may cost than the best of all. */
    private static final double CONFIRMING_GAP = 0.5;

    private static final double CONFIRMING_M = 30;

    /** The same where the ranges alone bound the position poorly. */
    private static final double UNAIDED_M = 90;

    /** Past these the status says so: for the present position, and for the map's heights. */
    private static final double OFF_GAP = 3.5;

    private static final double HEIGHT_GAP = 6;

    /** A smaller cost of the heights is enough to do without them. */
    private static final double DOUBTED_HEIGHT_GAP = 3;

    private static final double TELLING_HEIGHT_M = 7;

    /** Reflections lift the ranges' height, so it must be off by this share of its own bound too. */
    private static final double TELLING_SHARE = 0.75;

    /**
     * What to give out.
     *
     * @param enclosure null if there is none
     * @param caveat why the result is degraded; empty when it is not
     */
    public record Verdict(@Nullable Enclosure enclosure, boolean restsOnMap, String caveat) {}

    private final RoadTest roads;
    private final RoadContractor road;
    private final double alertLimitM;

    public MapMonitor(RoadMap map, RiskLedger ledger, double alertLimitM) {
        this.roads = new RoadTest(new Clearance(map), ledger);
        this.road = new RoadContractor(map);
        this.alertLimitM = alertLimitM;
    }

    /** Judges by the results without the map, and with its heights. */
    public Verdict judge(Inversion.Result free, Inversion.Result levelled) {
        Enclosure without = free.enclosure();
        Enclosure with = levelled.enclosure();
        double heightGap = levelled.fit().cost() - free.fit().cost();
        double aboveM = upM(free.fit()) - upM(levelled.fit());
        if (without != null
                && heightGap > DOUBTED_HEIGHT_GAP
                && Math.abs(aboveM)
                        > Math.max(
                                TELLING_HEIGHT_M,
                                TELLING_SHARE
                                        * (without.upM().hi() - without.upM().lo())
                                        / 2)) {
            return new Verdict(
                    without,
                    false,
                    heightGap < HEIGHT_GAP
                            ? ""
                            : String.format(
                                    Locale.ROOT,
                                    "without the map: the ranges put the road %.0f m %s it; check its height reference",
                                    Math.abs(aboveM),
                                    aboveM > 0 ? "above" : "below"));
        }
        if (with == null) {
            return new Verdict(without, false, "");
        }
        RoadTest.Result result = roads.apply(with, CONFIRMING_GAP);
        if (result.presentGap() > OFF_GAP) {
            return new Verdict(without, false, "off the map: the ranges and the odometry fit none of its roads");
        }
        double freeM = without == null ? Double.POSITIVE_INFINITY : without.radiusM();
        boolean confirmed = result.confirmedM() >= (freeM > alertLimitM ? UNAIDED_M : CONFIRMING_M);
        // A yard is about as high as the street beside it, so its heights serve where its roads may not.
        Enclosure held = confirmed ? withRoadHeights(result.enclosure()) : with;
        if (held.radiusM() >= freeM) {
            return new Verdict(without, false, "");
        }
        if (freeM > alertLimitM) {
            return new Verdict(held, true, "the ranges are too few to confirm the map, on which the domain rests");
        }
        return confirmed ? new Verdict(held, true, "") : new Verdict(without, false, "");
    }

    /** With the height held to that of the roads in the region. */
    private Enclosure withRoadHeights(Enclosure enclosure) {
        Box hull = Cover.hull(enclosure.boxes());
        return road.contract(hull) ? enclosure.withHeight(Interval.of(hull.lo(2), hull.hi(2))) : enclosure;
    }

    private static double upM(Fit fit) {
        return fit.track().referenceUp(fit.problem().newest()).value();
    }
}
