package io.posebound.odometry.can;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantityTest {
    @ParameterizedTest
    @CsvSource({
        "SPEED, Km/H, 0.2777778",
        "SPEED, kph, 0.2777778",
        "SPEED, Unit_KiloMeterPerHour, 0.2777778",
        "SPEED, MPH, 0.44704",
        "SPEED, m / sec, 1",
        "YAW_RATE, deg/sec, 0.0174533",
        "YAW_RATE, Unit_DegreOfArcPerSecon, 0.0174533",
        "YAW_RATE, Â°/s, 0.0174533",
        "YAW_RATE, [rad/s], 1"
    })
    void shouldKnowTheUsualSpellingsOfAUnit(Quantity quantity, String unit, double si) {
        assertEquals(si, quantity.siPerUnit(unit).orElseThrow(), 1e-7);
    }

    @ParameterizedTest
    @CsvSource({"SPEED, rpm", "SPEED, m/s^2", "SPEED, deg/s", "YAW_RATE, deg", "YAW_RATE, 1/s", "YAW_RATE, ''"})
    void shouldNotGuessAUnit(Quantity quantity, String unit) {
        assertTrue(quantity.siPerUnit(unit).isEmpty());
    }
}
