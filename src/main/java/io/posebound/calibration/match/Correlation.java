package io.posebound.calibration.match;

/** Pearson's correlation of weighted pairs. */
final class Correlation {
    private double weights;
    private double meanX;
    private double meanY;
    private double xx;
    private double xy;
    private double yy;

    void add(double x, double y, double weight) {
        weights += weight;
        double dx = x - meanX;
        double dy = y - meanY;
        double share = weight / weights;
        meanX += share * dx;
        meanY += share * dy;
        xx += weight * dx * (x - meanX);
        xy += weight * dx * (y - meanY);
        yy += weight * dy * (y - meanY);
    }

    /** 0 if either never varies. */
    double value() {
        return xx > 0 && yy > 0 ? xy / Math.sqrt(xx * yy) : 0;
    }
}
