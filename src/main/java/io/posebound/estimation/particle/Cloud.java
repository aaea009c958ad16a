package io.posebound.estimation.particle;

import io.posebound.geo.Vec3;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Weighted particles: their normalisation, resampling and moments (lines 9 to 11 of Algorithm 1). */
final class Cloud {
    private List<Particle> particles;
    private List<Particle> spare;

    Cloud(int count) {
        particles = IntStream.range(0, count).mapToObj(i -> new Particle()).toList();
        spare = IntStream.range(0, count).mapToObj(i -> new Particle()).toList();
    }

    List<Particle> particles() {
        return particles;
    }

    /** Normalises the weights, and resamples once half the particles no longer count. False when none is left. */
    boolean renew(SplittableRandom random) {
        double total = mean(particle -> 1);
        if (!(total > 0)) {
            return false;
        }
        for (Particle particle : particles) {
            particle.weight /= total;
        }
        if (mean(particle -> particle.weight) * particles.size() > 2) {
            resample(random.nextDouble());
        }
        return true;
    }

    double mean(ToDoubleFunction<Particle> value) {
        double sum = 0;
        for (Particle particle : particles) {
            sum += particle.weight * value.applyAsDouble(particle);
        }
        return sum;
    }

    /** The root mean square of a deviation. */
    double spread(ToDoubleFunction<Particle> deviation) {
        return Math.sqrt(mean(particle -> {
            double value = deviation.applyAsDouble(particle);
            return value * value;
        }));
    }

    Vec3 meanPosition() {
        return new Vec3(mean(p -> p.eastM), mean(p -> p.northM), mean(p -> p.upM));
    }

    double meanYawRad() {
        return StrictMath.atan2(mean(p -> StrictMath.sin(p.yawRad)), mean(p -> StrictMath.cos(p.yawRad)));
    }

    /** Systematic resampling: evenly spaced draws, from one random offset. */
    private void resample(double offset) {
        int count = particles.size();
        int from = 0;
        double reached = particles.get(0).weight;
        for (int i = 0; i < count; i++) {
            while (reached <= (i + offset) / count && from + 1 < count) {
                reached += particles.get(++from).weight;
            }
            spare.get(i).copyFrom(particles.get(from));
            spare.get(i).weight = 1.0 / count;
        }
        List<Particle> old = particles;
        particles = spare;
        spare = old;
    }
}
