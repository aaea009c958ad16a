package io.posebound.interval;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The price of rigour: the distance from a box to a satellite in three ways, a cosine, and a relaxed intersection. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelBenchmark {
    private final double[] satellite = {1.2e7, -0.9e7, 1.5e7};
    private final Box box = Box.of(-4, 7, 20, 31, 0.2, 0.7);
    private final Box[] ten = new Box[10];
    private final Box result = new Box(3);
    private final QRelaxed relaxed = new QRelaxed(3, ten.length);

    @Setup
    public void scatterBoxes() {
        Random random = new Random(1);
        for (int i = 0; i < ten.length; i++) {
            ten[i] = new Box(3);
            for (int axis = 0; axis < 3; axis++) {
                ten[i].set(axis, box.mid(axis) - random.nextDouble(), box.mid(axis) + random.nextDouble());
            }
        }
    }

    /** The baseline: the same bounds rounded to nearest, which guarantees nothing. */
    @Benchmark
    public double rangeUnrounded() {
        double least = 0;
        double most = 0;
        for (int axis = 0; axis < 3; axis++) {
            double lo = box.lo(axis) - satellite[axis];
            double hi = box.hi(axis) - satellite[axis];
            double nearest = lo > 0 ? lo : hi < 0 ? hi : 0;
            least += nearest * nearest;
            most += Math.max(lo * lo, hi * hi);
        }
        return Math.sqrt(most) - Math.sqrt(least);
    }

    @Benchmark
    public double rangeOutward() {
        double least = 0;
        double most = 0;
        for (int axis = 0; axis < 3; axis++) {
            double lo = Outward.subDown(box.lo(axis), satellite[axis]);
            double hi = Outward.subUp(box.hi(axis), satellite[axis]);
            least = Outward.addDown(least, Outward.sqrLo(lo, hi));
            most = Outward.addUp(most, Outward.sqrHi(lo, hi));
        }
        return Outward.sqrtUp(most) - Outward.sqrtDown(least);
    }

    @Benchmark
    public double rangeInterval() {
        Interval sum = Interval.ZERO;
        for (int axis = 0; axis < 3; axis++) {
            sum = sum.add(Interval.of(box.lo(axis), box.hi(axis))
                    .add(-satellite[axis])
                    .sqr());
        }
        return sum.sqrt().width();
    }

    @Benchmark
    public double cosineOutward() {
        return Outward.cosHi(box.lo(2), box.hi(2)) - Outward.cosLo(box.lo(2), box.hi(2));
    }

    @Benchmark
    public double cosineInterval() {
        return Interval.of(box.lo(2), box.hi(2)).cos().width();
    }

    @Benchmark
    public boolean relaxedIntersectionOfTen() {
        relaxed.clear();
        for (Box one : ten) {
            relaxed.add(one);
        }
        result.copyFrom(box);
        return relaxed.narrow(result, ten.length - 1);
    }
}
