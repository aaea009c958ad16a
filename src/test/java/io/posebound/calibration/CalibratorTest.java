package io.posebound.calibration;

import java.io.IOException;
import java.nio.file.Path;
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
}
