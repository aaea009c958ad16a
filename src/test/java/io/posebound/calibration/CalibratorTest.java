package io.posebound.calibration;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibratorTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1 | byte_order='little'; speed_unit='mph'; yaw_unit='rad/s'; yaw='offset'; yaw_positive='right' | ""
            2 | byte_order='big'; speed_unit='rpm'; yaw='sign_bit' | reverse='signed'
            3 | yaw='none'; wheel_mismatch=0.004 | ""
            """)
    void shouldFindTheSignalsAndBoundTheirErrors(int seed, String bus, String sensors) throws IOException {
        SimulatedCar car = new SimulatedCar(folder, seed, bus, sensors);

        car.assertHolds(car.calibrate(true));
        car.assertHolds(car.calibrate(false));
    }

    @Test
    void shouldNotTakeAMagnitudeWithoutItsSignWhenAllTurnsGoOneWay() throws IOException {
        Path cases = SharedData.path("data/cases");
        Files.copy(cases.resolve("plain/gnss.sbf"), folder.resolve("gnss.sbf"));
        Files.copy(cases.resolve("yaw-sign-bit/can.log"), folder.resolve("can.log"));

        String summary = new Calibrator(folder, null, cases.resolve("yaw-sign-bit/vehicle.dbc"))
                .run(folder, folder, SimulatedCar.QUIET)
                .summary();

        assertTrue(summary.contains("yaw_rate_sign = { signal = \"INERTIAL.YAW_SIGN\""), summary);
    }
}
