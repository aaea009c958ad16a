package io.posebound.estimation.paper;

import static io.posebound.estimation.Estimate.Found.EAST;
import static io.posebound.estimation.Estimate.Found.NORTH;
import static io.posebound.estimation.Estimate.Found.UP;

import io.posebound.interval.Box;
import io.posebound.interval.Outward;

/** The turn from the body frame to east and north, for every yaw in an interval. Reused, to allocate nothing. */
final class Rotation {
    private double cosLo;
    private double cosHi;
    private double sinLo;
    private double sinHi;

    void set(double yawLoRad, double yawHiRad) {
        cosLo = Outward.cosLo(yawLoRad, yawHiRad);
        cosHi = Outward.cosHi(yawLoRad, yawHiRad);
        sinLo = Outward.sinLo(yawLoRad, yawHiRad);
        sinHi = Outward.sinHi(yawLoRad, yawHiRad);
    }

    /** Sets {@code world} to enclose a vector given in forward, left and up. */
    void apply(Box body, Box world) {
        double forwardLo = body.lo(0);
        double forwardHi = body.hi(0);
        double leftLo = body.lo(1);
        double leftHi = body.hi(1);
        world.set(
                EAST,
                Outward.subDown(
                        Outward.mulLo(forwardLo, forwardHi, cosLo, cosHi), Outward.mulHi(leftLo, leftHi, sinLo, sinHi)),
                Outward.subUp(
                        Outward.mulHi(forwardLo, forwardHi, cosLo, cosHi),
                        Outward.mulLo(leftLo, leftHi, sinLo, sinHi)));
        world.set(
                NORTH,
                Outward.addDown(
                        Outward.mulLo(forwardLo, forwardHi, sinLo, sinHi), Outward.mulLo(leftLo, leftHi, cosLo, cosHi)),
                Outward.addUp(
                        Outward.mulHi(forwardLo, forwardHi, sinLo, sinHi),
                        Outward.mulHi(leftLo, leftHi, cosLo, cosHi)));
        world.set(UP, body.lo(UP), body.hi(UP));
    }
}
