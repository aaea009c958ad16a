package io.posebound.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import java.util.ArrayList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import java.util.function.BooleanSupplier;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.CopyOnWriteArrayList;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import io.posebound.estimation.Status;
import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import io.posebound.gnss.GnssMessage;
import io.posebound.input.InputException;
import io.posebound.odometry.MotionSample;
import io.posebound.odometry.Calibration;
import io.posebound.odometry.Vehicle;
import io.posebound.odometry.can.CanFrame;
import io.posebound.odometry.can.SlcanSettings;
import io.posebound.sim.TestScenarios;
import io.posebound.sim.drive.DriveWriter;
import io.posebound.pipeline.HealthRecord.LinkState;
import io.posebound.pipeline.ManualClock;
import io.posebound.pipeline.ErrorLog;
import io.posebound.pipeline.Counters;
import io.posebound.pipeline.Crew;
import io.posebound.pipeline.Live;
import io.posebound.pipeline.Feed;
import io.posebound.pipeline.Tap;
import io.posebound.pipeline.PoseRecord;
import io.posebound.pipeline.LinkMonitor;
import io.posebound.pipeline.RecordingFeed;
import io.posebound.pipeline.TestVehicle;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

class NotifySocketTest {
    /** The listener's side. */
    public interface Libc extends Library {
        int socket(int domain, int type, int protocol);

        int bind(int socket, byte[] address, int length);

        NativeLong recv(int socket, byte[] buffer, NativeLong length, int flags);

        int close(int socket);
    }

    private static final int MSG_DONTWAIT = 0x40;

    private final Libc libc = Native.load("c", Libc.class);

    private String sendAndReceive(String name, String bound) throws IOException {
        byte[] path = bound.getBytes(StandardCharsets.UTF_8);
        byte[] address = ByteBuffer.allocate(2 + path.length).order(ByteOrder.nativeOrder()).putShort((short) 1).put(path).array();
        int socket = libc.socket(1, 2, 0);
        try {
            assertEquals(0, libc.bind(socket, address, address.length));
            NotifySocket.open(name, new ErrorLog(line -> {})).send("READY=1");
            byte[] buffer = new byte[64];
            int length = libc.recv(socket, buffer, new NativeLong(buffer.length), MSG_DONTWAIT).intValue();
            return new String(buffer, 0, length, StandardCharsets.UTF_8);
        } finally {
            libc.close(socket);
        }
    }

    @Test
    void shouldReachASocketFileAndAnAbstractSocket(@TempDir Path folder) throws IOException {
        String name = folder + "/notify";
        assertEquals("READY=1", sendAndReceive(name, name));
        assertEquals("READY=1", sendAndReceive("@" + name, "\0" + name));
    }
}
