package io.posebound.map;

import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import io.posebound.map.read.MapReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** A map of a million facets beside one of ten thousand: time to load, memory kept, and time to contract a box. */
@Fork(
        value = 1,
        jvmArgsAppend = {"-XX:+UseSerialGC", "-Xmx256m"})
public class MapBenchmark {
    /** The city's file. */
    @State(Scope.Benchmark)
    public static class City {
        @Param({"10000", "1000000"})
        public int facets;

        private Path file;

        @Setup
        public void write() throws IOException {
            file = Files.createTempFile("city", ".geojson");
            GridCity.write(file, facets);
        }

        @TearDown
        public void delete() throws IOException {
            Files.delete(file);
        }
    }

    /** What a loaded map keeps on the heap. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Memory {
        private RoadMap map;
        private double keptBytes;

        public double keptMegabytes() {
            if (map != null) {
                long with = usedBytes();
                map = null;
                keptBytes = with - usedBytes();
            }
            return keptBytes / 1e6;
        }

        /** The serial collector compacts the heap fully only every fourth time. */
        private static long usedBytes() {
            for (int i = 0; i < 4; i++) {
                System.gc();
            }
            return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        }
    }

    /** Boxes on and beside one street, as a search makes them. They are the same in both cities. */
    @State(Scope.Thread)
    public static class Search {
        private static final int BOXES = 1024;

        @Param({"2", "20"})
        public double boxM;

        private final double[] boxes = new double[6 * BOXES];
        private final Box box = new Box(3);
        private RoadContractor contractor;
        private int next;

        @Setup(Level.Trial)
        public void scatter(City city) {
            RoadMap map = MapReader.read(MapSource.of(city.file));
            contractor = new RoadContractor(map);
            Random random = new Random(1);
            for (int i = 0; i < BOXES; i++) {
                Vec3 at =
                        map.frame().fromGeodetic(GridCity.at(random.nextDouble(-20, 20), random.nextDouble(-0.5, 1.5)));
                double half = boxM / 2;
                Box.of(at.x() - half, at.x() + half, at.y() - half, at.y() + half, at.z() - half, at.z() + half)
                        .store(boxes, 6 * i);
            }
        }
    }

    /** Once, in a fresh JVM, as the daemon does it. */
    @Benchmark
    @BenchmarkMode(Mode.SingleShotTime)
    @OutputTimeUnit(TimeUnit.SECONDS)
    @Warmup(iterations = 0)
    @Measurement(iterations = 1)
    public void load(City city, Memory memory) {
        memory.map = MapReader.read(MapSource.of(city.file));
    }

    @Benchmark
    @BenchmarkMode(Mode.AverageTime)
    @OutputTimeUnit(TimeUnit.NANOSECONDS)
    @Warmup(iterations = 2, time = 1)
    @Measurement(iterations = 3, time = 1)
    public boolean contract(Search search) {
        search.next = (search.next + 1) % Search.BOXES;
        search.box.load(search.boxes, 6 * search.next);
        return search.contractor.contract(search.box);
    }
}
