package io.posebound.estimation.paper;

import io.posebound.geo.Vec3;
import io.posebound.interval.Box;

/** The way from the reference point to the antenna, on a vehicle that leans by at most the slope of the road. */
record LeverArm(Vec3 antennaM, double slope) {
    /** In east, north and up, whatever the heading. */
    Box anyHeading() {
        double reachM = lengthM() + horizontalLeanM();
        return Box.of(-reachM, reachM, -reachM, reachM, antennaM.z() - verticalLeanM(), antennaM.z() + verticalLeanM());
    }

    /** In forward, left and up of the level body frame, give or take {@code marginM} of travel. */
    Box inBody(double marginM) {
        return Boxes.widened(Boxes.around(antennaM, 0), horizontalLeanM() + marginM, verticalLeanM() + slope * marginM);
    }

    double lengthM() {
        return Math.sqrt(antennaM.x() * antennaM.x() + antennaM.y() * antennaM.y());
    }

    /** A lean θ moves a point by sin θ of its distance across the axis and 1 - cos θ along it; tan θ ≤ slope. */
    private double horizontalLeanM() {
        return slope * Math.abs(antennaM.z()) + slope * slope / 2 * lengthM() + Boxes.ROUNDING_M;
    }

    private double verticalLeanM() {
        return slope * lengthM() + slope * slope / 2 * Math.abs(antennaM.z()) + Boxes.ROUNDING_M;
    }
}
