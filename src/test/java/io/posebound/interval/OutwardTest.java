package io.posebound.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class OutwardTest {
    @Provide
    Arbitrary<Double> reals() {
        return Combinators.combine(Arbitraries.longs(), Arbitraries.integers().between(-90, -40))
                .as((mantissa, exponent) -> Math.scalb((double) mantissa, exponent));
    }

    @Property(tries = 500, seed = "1")
    void shouldPassTheNeighbouringDoubles(@ForAll long bits) {
        double x = Double.longBitsToDouble(bits);
        assertTrue(Double.isNaN(x) || (Outward.down(x) <= Math.nextDown(x) && Outward.up(x) >= Math.nextUp(x)));
    }

    @Property(tries = 300, seed = "2")
    void shouldBracketExactArithmetic(@ForAll("reals") double a, @ForAll("reals") double b) {
        BigDecimal x = new BigDecimal(a);
        BigDecimal y = new BigDecimal(b);
        assertBetween(Outward.addDown(a, b), x.add(y), Outward.addUp(a, b));
        assertBetween(Outward.subDown(a, b), x.subtract(y), Outward.subUp(a, b));
        assertBetween(Outward.mulDown(a, b), x.multiply(y), Outward.mulUp(a, b));
        assertTrue(new BigDecimal(Outward.sqrtDown(Math.abs(a))).pow(2).compareTo(x.abs()) <= 0);
        assertTrue(new BigDecimal(Outward.sqrtUp(Math.abs(a))).pow(2).compareTo(x.abs()) >= 0);
        if (b > 0) {
            assertTrue(new BigDecimal(Outward.divDown(a, b)).multiply(y).compareTo(x) <= 0);
            assertTrue(new BigDecimal(Outward.divUp(a, b)).multiply(y).compareTo(x) >= 0);
        }
    }

    @Property(tries = 500, seed = "3")
    void shouldAgreeWithThePlainForm(
            @ForAll("reals") double lo, @ForAll("reals") double width, @ForAll("reals") double other) {
        Interval a = Interval.of(lo, lo + Math.abs(width) % 8);
        Interval b = Interval.point(other).hull(Interval.point(width));
        assertClose(a.mul(b), Outward.mulLo(lo, a.hi(), b.lo(), b.hi()), Outward.mulHi(lo, a.hi(), b.lo(), b.hi()));
        assertClose(a.sqr(), Outward.sqrLo(lo, a.hi()), Outward.sqrHi(lo, a.hi()));
        assertClose(a.sin(), Outward.sinLo(lo, a.hi()), Outward.sinHi(lo, a.hi()));
        assertClose(a.cos(), Outward.cosLo(lo, a.hi()), Outward.cosHi(lo, a.hi()));
    }

    @Test
    void shouldKeepBoundsValidAtInfinity() {
        double infinity = Double.POSITIVE_INFINITY;
        assertEquals(Double.MAX_VALUE, Outward.addDown(Double.MAX_VALUE, Double.MAX_VALUE));
        assertEquals(-infinity, Outward.down(-infinity));
        assertEquals(0, Outward.mulHi(0, 0, -infinity, infinity), 1e-100);
        assertEquals(-1, Outward.sinLo(-infinity, 0));
        assertEquals(1, Outward.cosHi(1, infinity));
    }

    private static void assertBetween(double lo, BigDecimal exact, double hi) {
        assertTrue(new BigDecimal(lo).compareTo(exact) <= 0 && exact.compareTo(new BigDecimal(hi)) <= 0);
    }

    private static void assertClose(Interval plain, double lo, double hi) {
        double tolerance = 1e-14 * (1 + plain.magnitude());
        assertTrue(Interval.of(lo, hi).contains(plain), () -> plain + " against " + lo + ", " + hi);
        assertEquals(plain.lo(), lo, tolerance);
        assertEquals(plain.hi(), hi, tolerance);
    }
}
