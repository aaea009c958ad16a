package io.posebound.sim.receiver;

import io.posebound.estimation.horizon.errors.Mixture;
import io.posebound.estimation.horizon.errors.RangeLaw;
import io.posebound.estimation.horizon.errors.Tails;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.ErrorModel;
import io.posebound.gnss.Range;
import io.posebound.sim.road.Tick;
import io.posebound.sim.scenario.Dice;
import io.posebound.sim.sky.Ray;
import io.posebound.sim.sky.Satellite;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;

/**
 * Errors drawn from the estimator's own law, in place of the walls' reflections. They test whether the stated risk
 * follows from that law, and say nothing on whether the law fits a city.
 *
 * <p>Each draw is renewed at random, twice a stretch on average, which gives the correlation e^(−2 d) over d stretches
 * that the estimator allows for.
 */
final class ModelErrors {
    private static final RangeLaw LAW = RangeLaw.of(ErrorModel.Urban.DEFAULT);
    private static final double RENEWALS_PER_STRETCH = 2;

    /** This share of the rates is direct just if the range is, which gives about the estimator's odds. */
    private static final double LINKED_SHARE = 0.35;

    private final double topDbHz;
    private final Random random;
    private final Vec3 shiftM;
    private final Map<Satellite, Chance> chances = new HashMap<>();
    private double pathM;
    private double timeS;
    private double speedMps;

    /** Numbers that fix an error under any mixture: two uniform, a Gaussian and an exponential one. */
    private record Draw(double direct, double gaussian, double side, double exponential) {
        double under(Mixture law, double kind, Draw tail) {
            if (kind < law.direct()) {
                return gaussian * law.sigma();
            }
            Tails tails = law.tails();
            double longShare = (1 - Tails.FAR_SHARE) * tails.longScale() / (tails.longScale() + tails.shortScale());
            double scale = tail.side < longShare
                    ? tails.longScale()
                    : tail.side < 1 - Tails.FAR_SHARE
                            ? -tails.shortScale()
                            : Math.copySign(tails.farScale(), tail.side - 1 + Tails.FAR_SHARE / 2);
            return scale * tail.exponential;
        }
    }

    /** One satellite's draws, and where they were last used. */
    private final class Chance {
        final double pathSigmas = random.nextGaussian();
        final double steadyM;
        Draw range = draw();
        Draw reflection = draw();
        Draw rate = draw();
        double usedAtM = pathM;
        double usedAtS = timeS;

        Chance(Range unobstructed) {
            double kind = random.nextDouble();
            double wallShare = LAW.wallShare(LAW.ofRange(unobstructed, topDbHz).direct());
            double scaleM = kind < RangeLaw.FAULT_SHARE
                    ? (random.nextBoolean() ? 1 : -1) * RangeLaw.FAULT_SCALE_M
                    : kind < RangeLaw.FAULT_SHARE + wallShare ? RangeLaw.WALL_SCALE_M : 0;
            steadyM = LAW.signalSigmaM(unobstructed) * random.nextGaussian() + scaleM * random.nextExponential();
        }

        void renew() {
            double stretches = LAW.rangeStretches(pathM - usedAtM, timeS - usedAtS);
            range = renewed(range, stretches);
            reflection = renewed(reflection, stretches / LAW.reflectionsLast());
            rate = renewed(rate, LAW.rateStretches(pathM - usedAtM, timeS - usedAtS));
            usedAtM = pathM;
            usedAtS = timeS;
        }
    }

    ModelErrors(double topDbHz, Dice dice) {
        this.topDbHz = topDbHz;
        random = dice.stream("model errors");
        shiftM = new Vec3(random.nextGaussian(), random.nextGaussian(), 2 * random.nextGaussian())
                .times(LAW.shiftSigmaM());
    }

    /** The offset of the place that all ranges agree on. */
    Vec3 shiftM() {
        return shiftM;
    }

    void advance(Tick tick) {
        timeS = tick.to().timeS();
        speedMps = tick.to().speedMps();
        pathM += Math.abs(speedMps) * (timeS - tick.from().timeS());
    }

    /** An errorless observation with the errors that go with its level, of which the walls took {@code lossDb}. */
    Observation addTo(Observation observation, Ray ray, double lossDb) {
        Observation.Measured first = observation.first();
        Range range = range(ray, first.cn0DbHz());
        Chance chance =
                chances.computeIfAbsent(ray.satellite(), unused -> new Chance(range(ray, first.cn0DbHz() + lossDb)));
        chance.renew();
        double codeM = chance.steadyM
                + chance.pathSigmas * LAW.pathSigmaM(range)
                + chance.range.under(LAW.ofRange(range, topDbHz), chance.range.direct, chance.reflection);
        double direct = chance.rate.direct < LINKED_SHARE
                ? chance.range.direct
                : (chance.rate.direct - LINKED_SHARE) / (1 - LINKED_SHARE);
        double rateMps = chance.rate.under(LAW.ofRate(range, topDbHz, speedMps), direct, chance.rate);
        return new Observation(
                observation.satellite(),
                observation.signals().stream()
                        .map(own -> own.plus(codeM, rateMps))
                        .toList());
    }

    /** As much of a range as the law reads. */
    private static Range range(Ray ray, double cn0DbHz) {
        Constellation constellation =
                Constellation.valueOf(ray.satellite().system().name());
        return new Range(
                new io.posebound.gnss.Satellite(constellation, ray.satellite().prn()),
                Vec3.ZERO,
                Vec3.ZERO,
                0,
                0,
                cn0DbHz,
                Math.asin(ray.sinElevation()),
                0);
    }

    private Draw renewed(Draw old, double stretches) {
        return random.nextExponential() < RENEWALS_PER_STRETCH * stretches ? draw() : old;
    }

    private Draw draw() {
        return new Draw(random.nextDouble(), random.nextGaussian(), random.nextDouble(), random.nextExponential());
    }
}
