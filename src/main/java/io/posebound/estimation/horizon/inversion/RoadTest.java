package io.posebound.estimation.horizon.inversion;

import io.posebound.estimation.RiskLedger;
import io.posebound.estimation.horizon.algebra.Planar;
import io.posebound.estimation.horizon.algebra.PlanarRow;
import io.posebound.estimation.horizon.algebra.Row;
import io.posebound.estimation.horizon.algebra.Spread;
import io.posebound.estimation.horizon.fit.Fit;
import io.posebound.estimation.horizon.history.Node;
import io.posebound.map.Clearance;
import java.util.ArrayList;
import java.util.List;

/**
 * Holds a region to the map. A position stays if it is on a road, and so was the track that led to it:
 *
 * <pre>the ellipse of α standard deviations about each past place, given this position, meets a road</pre>
 *
 * The track is followed back for as long as the likeliest positions pass. So a map narrows the region only where the
 * ranges confirm it, and a stretch that was driven off the map is left out with all before it.
 */
public final class RoadTest {
    /** Past places are tested this far apart at first, and wider apart further back. */
    private static final double SPACING_M = 5;

    private static final double SPACING_SHARE = 0.12;

    /** A place that is known no better than this excludes nothing. */
    private static final double WIDEST_M = 11;

    /** The walk along a line takes no shorter steps. */
    private static final double STEP_M = 0.15;

    /** For the point alone: how far off a road costs one half, and the most that one place can cost. */
    private static final double NEAR_M = 0.5;

    private static final double MOST_COST = 2;

    /**
     * What the map leaves.
     *
     * @param confirmedM how much of the track is held to it; negative if even the present position is not
     * @param presentGap what the best position on a road costs more than the best of all
     */
    public record Result(Enclosure enclosure, double confirmedM, double presentGap) {}

    /** A past place as a function of the present position x: {@code atM} + byEast · Δx east + byNorth · Δx north. */
    private record Past(Planar atM, Planar byEast, Planar byNorth, Spread spread, double behindM) {
        Planar given(Planar offM) {
            return new Planar(
                    atM.x() + byEast.x() * offM.x() + byNorth.x() * offM.y(),
                    atM.y() + byEast.y() * offM.x() + byNorth.y() * offM.y());
        }
    }

    private final Clearance clearance;
    private final double risk;

    public RoadTest(Clearance clearance, RiskLedger ledger) {
        this.clearance = clearance;
        this.risk = ledger.of(RiskLedger.Test.MAP, RiskLedger.Part.PAST_TRACK);
    }

    /** Follows the track back while the best position that is left costs at most {@code mostGap} more. */
    public Result apply(Enclosure enclosure, double mostGap) {
        Region all = enclosure.region();
        double cellM = all.cellRadiusM();
        Region kept = all.keeping(place -> clearance.atLeastM(place.x(), place.y()) <= cellM);
        double presentGap = kept.leastExcess();
        if (presentGap > mostGap) {
            return new Result(enclosure, -1, presentGap);
        }
        Fit fit = enclosure.fit();
        Planar nowM = fit.track().reference(fit.problem().newest()).value();
        List<Past> places = pastPlaces(fit);
        double sigmas = Math.sqrt(-2 * Math.log(risk / Math.max(1, places.size())));
        double confirmedM = 0;
        List<Past> confirmed = new ArrayList<>();
        for (Past past : places) {
            double withinM = sigmas * Math.sqrt(past.spread.minor())
                    + cellM * Math.max(1, Math.hypot(past.byEast.norm(), past.byNorth.norm()));
            if (withinM > WIDEST_M) {
                break;
            }
            Planar halfM = past.spread.axis().times(sigmas * past.spread.largestSigma());
            Region fewer = kept.keeping(place -> nearsRoad(past.given(place.minus(nowM)), halfM, withinM));
            if (fewer.leastExcess() > mostGap) {
                break;
            }
            kept = fewer;
            confirmedM = past.behindM;
            confirmed.add(past);
        }
        Planar pointM =
                kept.costing(place -> costOffRoad(confirmed, place.minus(nowM))).mean(Inversion.POINT_SOFTNESS);
        return new Result(enclosure.with(kept, pointM), confirmedM, presentGap);
    }

    /** A track that keeps to the roads is likelier than one that only comes near enough to pass. */
    private double costOffRoad(List<Past> places, Planar offM) {
        double cost = 0;
        for (Past past : places) {
            double awayM = distanceM(past.given(offM));
            cost += Math.min(MOST_COST, awayM * awayM / (2 * (NEAR_M * NEAR_M + past.spread.major())));
        }
        return cost;
    }

    /** Whether a road may be within a distance of a line, which reaches {@code halfM} to either side of its middle. */
    private boolean nearsRoad(Planar middleM, Planar halfM, double withinM) {
        double lengthM = halfM.norm();
        double spareM = distanceM(middleM) - withinM;
        for (int side = -1; side <= 1 && spareM > STEP_M; side += 2) {
            for (double alongM = spareM; alongM < lengthM; ) {
                double clearM = distanceM(middleM.plus(halfM.times(side * alongM / lengthM))) - withinM;
                if (clearM <= STEP_M) {
                    return true;
                }
                alongM += clearM;
            }
        }
        return spareM <= STEP_M;
    }

    private double distanceM(Planar place) {
        return clearance.atLeastM(place.x(), place.y());
    }

    /** Newest first. */
    private static List<Past> pastPlaces(Fit fit) {
        List<Node> nodes = fit.problem().nodes();
        List<Row> rows = new ArrayList<>();
        List<Double> behind = new ArrayList<>();
        double behindM = 0;
        double nextM = 0;
        for (int node = nodes.size() - 1; node >= 0; node--) {
            if (behindM >= nextM) {
                PlanarRow place = fit.track().reference(node);
                rows.add(place.along(Planar.ONE));
                rows.add(place.along(Planar.ONE.left()));
                behind.add(behindM);
                nextM = behindM + SPACING_M + SPACING_SHARE * behindM;
            }
            behindM += nodes.get(node).leg().pathM();
        }
        double[][] c = fit.equations().covariance(rows.toArray(Row[]::new));
        Spread present = Spread.of(c);
        List<Past> places = new ArrayList<>();
        for (int e = 2; e < rows.size(); e += 2) {
            Planar withEast = new Planar(c[e][0], c[e][1]);
            Planar withNorth = new Planar(c[e + 1][0], c[e + 1][1]);
            Planar east = present.solve(withEast);
            Planar north = present.solve(withNorth);
            Spread given = Spread.of(
                    c[e][e] - east.dot(withEast),
                    c[e][e + 1] - east.dot(withNorth),
                    c[e + 1][e + 1] - north.dot(withNorth));
            places.add(new Past(
                    new Planar(rows.get(e).value(), rows.get(e + 1).value()),
                    new Planar(east.x(), north.x()),
                    new Planar(east.y(), north.y()),
                    given,
                    behind.get(e / 2)));
        }
        return places;
    }
}
