package io.posebound.device;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Vec3;
import io.posebound.host.ErrorLog;
import io.posebound.host.ManualClock;
import io.posebound.odometry.Calibration;
import io.posebound.odometry.Vehicle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateFolderTest {
    private static final Vehicle VEHICLE = new Vehicle(new Vec3(0, 0, 1), 0.02, 0.01);
    private static final Calibration LEARNT = new Calibration(0.001, 0.002, 0.003, -0.01, 0, 0.01);
    private static final byte[] BLOCKS = {1, 2, 3};

    private final ManualClock clock = new ManualClock();
    private final List<String> logged = new ArrayList<>();

    @TempDir
    private Path folder;

    private StateFolder state() {
        return new StateFolder(folder, clock, new ErrorLog(logged::add));
    }

    @BeforeEach
    void save() {
        state().keeper(() -> BLOCKS, () -> LEARNT).finish();
    }

    @Test
    void shouldGiveBackWhatWasSavedEvenIfTheHostsClockHasGoneBack() {
        clock.stepDate(-1_000_000_000);
        assertArrayEquals(BLOCKS, state().loadNavigation());
        assertEquals(LEARNT, state().loadCalibration(VEHICLE));
        assertEquals(List.of(), logged);
    }

    @Test
    void shouldSetAsideAFileWithAnyByteChangedOrCut() throws IOException {
        Path file = folder.resolve("navigation.bin");
        byte[] whole = Files.readAllBytes(file);
        for (int i = 0; i < whole.length; i++) {
            byte[] changed = whole.clone();
            changed[i] ^= 4;
            for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, i))) {
                Files.write(file, damaged);
                assertEquals(0, state().loadNavigation().length);
                assertFalse(Files.exists(file));
                assertArrayEquals(damaged, Files.readAllBytes(folder.resolve("navigation.bin.damaged")));
            }
        }
    }

    @Test
    void shouldSetAsideOldEphemeridesButKeepTheCalibration() {
        clock.stepDate(86_400);
        assertEquals(0, state().loadNavigation().length);
        assertTrue(Files.exists(folder.resolve("navigation.bin.stale")));
        assertEquals(LEARNT, state().loadCalibration(VEHICLE));
    }

    @Test
    void shouldSetAsideACalibrationOutsideTheStatedBounds() {
        Vehicle better = new Vehicle(VEHICLE.antennaM(), 0.02, 0.001);
        assertEquals(Calibration.stated(better), state().loadCalibration(better));
        assertTrue(logged.get(0).contains("does not fit the configuration"));
    }

    @Test
    void shouldKeepTheFormerFileWhenSavingFails() throws IOException {
        Files.createDirectory(folder.resolve("navigation.bin.new"));
        state().save(new byte[] {9}, null);
        assertTrue(logged.get(0).startsWith("cannot save"));
        assertArrayEquals(BLOCKS, state().loadNavigation());
    }
}
