package io.posebound.odometry.can;

import io.posebound.odometry.can.MotionSignals.Gear;
import java.util.Optional;

/**
 * The direction of travel, as far as the gear tells it.
 *
 * <p>A vehicle changes direction only through a standstill, and gear messages can be a second apart. So the direction
 * is unknown after a crawl until the gear has been read again, and a change of gear without a crawl, which is a damaged
 * frame or a shift while rolling, must last before it is believed. Only a gear that is known to be forward or
 * reverse gives a direction: in neutral, or behind a code for a fault, the vehicle may move either way.
 */
final class GearDirection {
    /** Outlasts one lost frame at 1 Hz. */
    static final double MAX_AGE_S = 2.5;

    private static final double CRAWL_MPS = 0.5;

    /** A gear that was read this recently is the present one. */
    private static final double CURRENT_S = 0.25;

    private static final double CONFIRMATION_S = 2;

    private final Gear gear;
    private final Guards guards;
    private final Arrivals arrivals;
    private int sign;
    private boolean crawledSinceReading;
    private boolean crawling;
    private double contradictedSinceS = Double.NaN;

    GearDirection(Gear gear, Guards guards) {
        this.gear = gear;
        this.guards = guards;
        this.arrivals = new Arrivals(gear.signal(), MAX_AGE_S);
    }

    void offer(double timeS, CanFrame frame) {
        if (!arrivals.offer(frame)) {
            return;
        }
        int read = signOf(gear.signal().value(frame));
        if (read != 0 && !arrivals.admit(timeS, frame)) {
            return;
        }
        read = guards.objection(gear.signal(), timeS) == null ? read : 0;
        boolean contradicts = read * sign < 0 && !crawledSinceReading && arrivals.isFresh(timeS);
        if (contradicts && Double.isNaN(contradictedSinceS)) {
            contradictedSinceS = timeS;
        }
        if (!contradicts || timeS - contradictedSinceS >= CONFIRMATION_S) {
            sign = read;
            contradictedSinceS = Double.NaN;
        }
        crawledSinceReading = crawling;
        arrivals.accept(timeS);
    }

    private int signOf(double value) {
        return gear.signal().isAmong(value, gear.reverse()) ? -1 : gear.signal().isAmong(value, gear.forward()) ? 1 : 0;
    }

    void noteSpeed(double speedMps) {
        crawling = Math.abs(speedMps) < CRAWL_MPS;
        crawledSinceReading |= crawling;
    }

    /** 1 forwards, -1 backwards, 0 unknown. */
    int sign(double nowS) {
        boolean outdated = !arrivals.isFresh(nowS) || (crawledSinceReading && arrivals.ageS(nowS) > CURRENT_S);
        return outdated || !Double.isNaN(contradictedSinceS) ? 0 : sign;
    }

    Optional<String> problem(double nowS) {
        return arrivals.problem(nowS).map(problem -> problem + ", so the direction of travel is unknown");
    }
}
