package io.posebound.estimation.horizon;

import io.posebound.estimation.Settings;
import io.posebound.geo.Vec3;
import io.posebound.odometry.MotionStep;
import io.posebound.odometry.OdometryErrors;
import java.util.List;

/** Walks the odometry from the present into the past for one value of the bias, and fills rows of a {@link Track}. */
final class BackwardPass {
    /** How far the speed's scale strays from its mean within a horizon: tyre slip, load and temperature. */
    static final double SCALE_WANDER = 0.002;

    /** Far above the rounding error of everything computed from a row, so adding it rounds all of that outward. */
    private static final double ROUNDING_M = 1e-4;

    private final Horizon horizon;
    private final Pivot pivot;
    private final OdometryErrors model;
    private final Vec3 antennaM;
    private final double largestScale;
    private final double biasRadS;
    private final double sigmas;

    private final Ellipse along = new Ellipse();
    private final Ellipse across = new Ellipse();
    private double x;
    private double y;
    private double biasX;
    private double biasY;
    private double turnX;
    private double turnY;
    private double turnRad;
    private double seconds;
    private double lengthM;
    private double timeMoment;
    private double turnMoment;
    private double discM;
    private double lagM;
    private double reverseLagM;
    private double driftRad;
    private double distanceVariance;

    /** Of the turns between here and the pivot, while the pivot is still to come. */
    private double varianceToPivot;

    // Sums over the turns before the pivot of their variance, and of it times their place; and over all turns, of
    // their variance times the square of their place.
    private double variance;
    private double varianceX;
    private double varianceY;
    private double varianceXx;
    private double varianceXy;
    private double varianceYy;

    BackwardPass(Horizon horizon, Pivot pivot, Settings settings, double biasRadS, double sigmas) {
        this.horizon = horizon;
        this.model = settings.odometry();
        this.antennaM = settings.vehicle().antennaM();
        this.largestScale = 1 + settings.vehicle().speedScaleError();
        this.biasRadS = biasRadS;
        this.sigmas = sigmas;
        this.pivot = pivot;
        seconds = -pivot.seconds();
        turnRad = pivot.turnRad() - biasRadS * pivot.seconds();
        driftRad = -pivot.driftRad();
        varianceToPivot = pivot.turnVarianceRad2();
    }

    void fill(List<Station> stations, double[] table, int firstRow) {
        int next = 0;
        for (int i = horizon.steps().size() - 1; next < stations.size(); i--) {
            MotionStep step = horizon.steps().get(i);
            double done = 0;
            for (; next < stations.size() && stations.get(next).step() == i; next++) {
                Station station = stations.get(next);
                stepBack(step, done, station.share());
                done = station.share();
                write(station, step, table, firstRow + next * Track.FIELDS);
            }
            stepBack(step, done, 1);
        }
    }

    /** Goes back over a part of a step, from one share of it to another. */
    private void stepBack(MotionStep step, double from, double to) {
        double share = to - from;
        if (share == 0) {
            return;
        }
        MotionStep.Errors errors = step.errors();
        double dt = step.durationS();
        double stepTurnRad = step.turnRad() - biasRadS * dt;
        double startRad = turnRad - (1 - from) * stepTurnRad;
        double middleS = seconds + (0.5 - from) * dt;
        double middleRad = startRad + stepTurnRad / 2;
        double cos = StrictMath.cos(startRad - biasRadS * dt / 2);
        double sin = StrictMath.sin(startRad - biasRadS * dt / 2);
        // A slope can only shorten the step, so the chord is taken at the middle of what it may be.
        double length = step.ambiguous() ? 0 : share * (1 - model.slopeShortening() / 2);
        double chordX = length * (cos * step.forwardM() - sin * step.leftM());
        double chordY = length * (sin * step.forwardM() + cos * step.leftM());
        double pathM = share * step.pathM();

        addTurnNoise(step.startS() >= pivot.timeS(), share * errors.turnVarianceRad2(), x - chordX / 2, y - chordY / 2);
        x -= chordX;
        y -= chordY;
        biasX += middleS * chordY;
        biasY -= middleS * chordX;
        turnX += middleRad * chordY;
        turnY -= middleRad * chordX;
        turnRad -= share * stepTurnRad;
        seconds += share * dt;
        lengthM += pathM;
        timeMoment += pathM * middleS * middleS;
        turnMoment += pathM * middleRad * middleRad;

        driftRad += share * Pivot.driftRad(step, pivot.timeS());
        double worstDriftRad = Math.abs(driftRad) + Pivot.driftRad(step, pivot.timeS());
        distanceVariance += share * errors.distanceVarianceM2();
        lagM = Math.max(lagM, errors.lagM());
        if (step.forwardM() < 0 || step.ambiguous()) {
            reverseLagM = Math.max(reverseLagM, errors.lagM());
        }
        double courseErrorRad = courseErrorRad() + errors.gapRad();
        double unseenM = share * (errors.creepM() + errors.gapM()) + (step.ambiguous() ? pathM : 0);
        double alongM = unseenM + pathM * (model.slopeShortening() / 2 + SCALE_WANDER);
        along.add(alongM, cos, sin);
        across.add(pathM * Math.min(1, worstDriftRad) + share * errors.slipM(), -sin, cos);
        discM += alongM * Math.min(2, courseErrorRad + step.sweepRad())
                + pathM * Math.min(3, courseErrorRad * (courseErrorRad / 2 + step.sweepRad()));
    }

    private void addTurnNoise(boolean afterPivot, double turnVariance, double atX, double atY) {
        if (afterPivot) {
            varianceToPivot = Math.max(0, varianceToPivot - turnVariance);
        } else {
            variance += turnVariance;
            varianceX += turnVariance * atX;
            varianceY += turnVariance * atY;
        }
        varianceXx += turnVariance * atX * atX;
        varianceXy += turnVariance * atX * atY;
        varianceYy += turnVariance * atY * atY;
    }

    private double courseErrorRad() {
        return Math.abs(driftRad) + sigmas * Math.sqrt(variance + varianceToPivot);
    }

    private void write(Station station, MotionStep step, double[] table, int row) {
        double cos = StrictMath.cos(turnRad);
        double sin = StrictMath.sin(turnRad);
        Fix fix = station.fix();
        double leverX = fix == null ? 0 : cos * antennaM.x() - sin * antennaM.y();
        double leverY = fix == null ? 0 : sin * antennaM.x() + cos * antennaM.y();
        double leverM = norm(leverX, leverY);
        table[row + Track.X] = x + leverX;
        table[row + Track.Y] = y + leverY;
        table[row + Track.BIAS_X] = biasX - seconds * leverY;
        table[row + Track.BIAS_Y] = biasY + seconds * leverX;
        table[row + Track.TURN_X] = turnX - turnRad * leverY;
        table[row + Track.TURN_Y] = turnY + turnRad * leverX;
        table[row + Track.CHORD] = norm(table[row + Track.X], table[row + Track.Y]);
        table[row + Track.BIAS_LEVER] = norm(table[row + Track.BIAS_X], table[row + Track.BIAS_Y]);
        table[row + Track.TURN_LEVER] = norm(table[row + Track.TURN_X], table[row + Track.TURN_Y]);
        table[row + Track.YAW] = turnRad;
        table[row + Track.SECONDS] = seconds;
        table[row + Track.YAW_SLACK] =
                (1 + model.gyroScaleError()) * (courseErrorRad() + step.errors().gapRad()) + 1e-9;
        double totalM = lengthM + leverM;
        table[row + Track.LENGTH] = totalM;
        table[row + Track.RMS_TIME] = totalM > 0 ? Math.sqrt((timeMoment + leverM * seconds * seconds) / totalM) : 0;
        table[row + Track.RMS_TURN] = totalM > 0 ? Math.sqrt((turnMoment + leverM * turnRad * turnRad) / totalM) : 0;

        Ellipse lengthwise = along.copy();
        double extraM = 0;
        if (fix != null) {
            double dt = step.durationS();
            double within = station.share() * (1 - station.share());
            double speedMps = step.pathM() / dt + model.accelerationMps2() * Math.min(dt / 2, 0.1);
            lengthwise.add(speedMps * fix.timeErrorS() + model.accelerationMps2() * dt * dt * within / 2, cos, sin);
            extraM = step.pathM()
                            * Math.min(
                                    1, step.sweepRad() * within + step.errors().gapRad())
                    + leverM
                            * (largestScale - 1 + model.sideSlipRad() + Math.min(2, courseErrorRad() + step.sweepRad()))
                    + Math.abs(antennaM.z()) * model.slope();
        }
        double scale2 = largestScale * largestScale;
        lengthwise.write(scale2, table, row + Track.ALONG);
        writeAcross(scale2, table, row + Track.ACROSS);
        table[row + Track.ELLIPSES] = radius(table, row + Track.ALONG, row + Track.ACROSS);
        table[row + Track.DISC] = largestScale * (discM + lagM + reverseLagM + sigmas * Math.sqrt(distanceVariance))
                + extraM
                + ROUNDING_M;
    }

    /**
     * An error in a turn at q moves the station at p by i (p - q) times it if the turn precedes the pivot. Otherwise it
     * does so by i q, or by i p if the turn precedes the station. These are summed with the bounded part.
     */
    private void writeAcross(double scale2, double[] table, int at) {
        double variance = this.variance + varianceToPivot;
        double sigmas2 = sigmas * sigmas * scale2;
        double xx = sigmas2 * Math.max(0, variance * y * y - 2 * varianceY * y + varianceYy);
        double xy = -sigmas2 * (variance * x * y - varianceX * y - varianceY * x + varianceXy);
        double yy = sigmas2 * Math.max(0, variance * x * x - 2 * varianceX * x + varianceXx);
        across.write(scale2, table, at);
        // The sum of two ellipses P and Q lies in (1 + 1/r) P + (1 + r) Q for any r > 0.
        double ratio = Math.sqrt((table[at] + table[at + 2] + 1e-12) / (xx + yy + 1e-12));
        table[at] = (1 + 1 / ratio) * table[at] + (1 + ratio) * xx;
        table[at + 1] = (1 + 1 / ratio) * table[at + 1] + (1 + ratio) * xy;
        table[at + 2] = (1 + 1 / ratio) * table[at + 2] + (1 + ratio) * yy;
    }

    /** Bounds the radius of the sum of two ellipses, through the one ellipse that holds it. */
    private static double radius(double[] table, int p, int q) {
        double ratio = Math.sqrt((table[p] + table[p + 2] + 1e-12) / (table[q] + table[q + 2] + 1e-12));
        double xx = (1 + 1 / ratio) * table[p] + (1 + ratio) * table[q];
        double xy = (1 + 1 / ratio) * table[p + 1] + (1 + ratio) * table[q + 1];
        double yy = (1 + 1 / ratio) * table[p + 2] + (1 + ratio) * table[q + 2];
        return Math.sqrt((xx + yy) / 2 + norm((xx - yy) / 2, xy));
    }

    private static double norm(double a, double b) {
        return Math.sqrt(a * a + b * b);
    }

    /** Holds a sum of segments ±w t, since (Σ w |t·n|)² ≤ Σ w · Σ w (t·n)² in every direction n. */
    private static final class Ellipse {
        private double sum;
        private double xx;
        private double xy;
        private double yy;

        void add(double halfLengthM, double cos, double sin) {
            sum += halfLengthM;
            xx += halfLengthM * cos * cos;
            xy += halfLengthM * cos * sin;
            yy += halfLengthM * sin * sin;
        }

        Ellipse copy() {
            Ellipse copy = new Ellipse();
            copy.sum = sum;
            copy.xx = xx;
            copy.xy = xy;
            copy.yy = yy;
            return copy;
        }

        void write(double factor, double[] table, int at) {
            table[at] = factor * sum * xx;
            table[at + 1] = factor * sum * xy;
            table[at + 2] = factor * sum * yy;
        }
    }
}
