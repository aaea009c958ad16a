package io.posebound.estimation.horizon.inversion;

import io.posebound.estimation.horizon.algebra.Planar;
import io.posebound.geo.Vec3;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * The shifts of a track that pass the test.
 *
 * @param columns with the height and the clocks minimised out
 * @param best the likeliest shift found, and {@code clocksM} its change of each clock
 * @param gain by how much that costs less than no shift
 * @param reachShare how far the shifts that pass go towards the edge of the search, which is at 1
 */
record ShiftSet(
        List<Column> columns,
        double upLoM,
        double upHiM,
        Vec3 best,
        List<Double> clocksM,
        double gain,
        double reachShare) {
    /** Half the longest side of the columns' hull. */
    double reachM() {
        DoubleSummaryStatistics east =
                columns.stream().mapToDouble(column -> column.centreM.x()).summaryStatistics();
        DoubleSummaryStatistics north =
                columns.stream().mapToDouble(column -> column.centreM.y()).summaryStatistics();
        return Math.max(east.getMax() - east.getMin(), north.getMax() - north.getMin()) / 2;
    }

    boolean bounded() {
        return reachShare < 1;
    }

    /** Horizontal shifts within {@code halfM} of a centre, which cost at least {@code excess} more than the best. */
    record Column(Planar centreM, Planar halfM, double excess) {}
}
