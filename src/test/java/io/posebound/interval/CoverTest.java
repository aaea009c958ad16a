package io.posebound.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CoverTest {
    @Property(seed = "1", tries = 100)
    void shouldLoseNoBoxInMerging(@ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int most) {
        List<Box> boxes = randomBoxes(new Random(seed));

        for (List<Box> merged : List.of(Cover.merge(boxes, most, 1, 3, 0), Cover.mergeInterior(boxes, most, 1, 3, 0))) {
            assertTrue(merged.size() <= most);
            for (Box box : boxes) {
                assertTrue(merged.stream()
                        .anyMatch(hull -> hull.contains(box.lo(0), box.lo(1), box.lo(2))
                                && hull.contains(box.hi(0), box.hi(1), box.hi(2))));
            }
        }
    }

    @Property(seed = "2", tries = 50)
    void shouldPutEachBoxInExactlyOneGroup(@ForAll long seed) {
        List<Box> boxes = randomBoxes(new Random(seed));

        List<Box> grouped =
                Cover.groups(boxes, 7, 1, 1).stream().flatMap(List::stream).toList();

        assertEquals(boxes.size(), grouped.size());
        assertEquals(Set.copyOf(boxes), Set.copyOf(grouped));
    }

    @Test
    void shouldKeepSeparatePlacesApart() {
        List<Box> boxes = List.of(Box.of(0, 1, 0, 1), Box.of(50, 51, 0, 1), Box.of(1, 2, 1, 2), Box.of(51, 52, 0, 1));

        assertEquals(
                Set.of("[0.0, 2.0, 0.0, 2.0]", "[50.0, 52.0, 0.0, 1.0]"),
                Cover.merge(boxes, 2, 1, 1).stream().map(Box::toString).collect(Collectors.toSet()));
    }

    @Test
    void shouldMergeBoxesThatCannotBeToldApartIntoOne() {
        assertEquals(
                1,
                Cover.merge(Collections.nCopies(9, Box.of(0, 1, 0, 1)), 4, 1, 1).size());
    }

    /** Many share a centre or lie an ulp apart, and the component that does not count may be unbounded. */
    private static List<Box> randomBoxes(Random random) {
        List<Box> boxes = new ArrayList<>();
        for (int left = random.nextInt(1, 150); left > 0; left--) {
            double x = random.nextBoolean() ? 1 + random.nextInt(3) * Math.ulp(1.0) : random.nextDouble(-100, 100);
            double y = random.nextInt(3);
            double half = random.nextBoolean() ? 0 : random.nextDouble(20);
            double up = random.nextBoolean() ? Double.POSITIVE_INFINITY : random.nextDouble();
            boxes.add(Box.of(x - half, x + half, y - half, y + half, -up, up));
        }
        return boxes;
    }
}
