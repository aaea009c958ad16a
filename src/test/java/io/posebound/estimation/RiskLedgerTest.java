package io.posebound.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RiskLedgerTest {
    @Property(seed = "1")
    void shouldSumToTheStatedRisk(@ForAll @IntRange(min = 1, max = 12) int digits, @ForAll boolean withMap) {
        RiskLedger ledger = new RiskLedger(Math.pow(10, -digits), withMap);
        double sum = ledger.ofIntegers() + ledger.ofPrediction();
        for (RiskLedger.Test test : RiskLedger.Test.values()) {
            for (RiskLedger.Part part : RiskLedger.Part.values()) {
                sum += ledger.of(test, part);
            }
        }
        assertEquals(1, sum / ledger.risk(), 1e-12);
    }

    @Test
    void shouldPassTheThresholdAsOftenAsItsShareSays() {
        RiskLedger ledger = new RiskLedger(0.05, false);
        Random random = new Random(1);
        double threshold = ledger.threshold(RiskLedger.Test.FREE);
        long beyond = IntStream.range(0, 200_000)
                .filter(i -> (Math.pow(random.nextGaussian(), 2) + Math.pow(random.nextGaussian(), 2)) / 2 > threshold)
                .count();
        assertEquals(ledger.of(RiskLedger.Test.FREE, RiskLedger.Part.POSITION), beyond / 200_000.0, 0.002);
    }
}
