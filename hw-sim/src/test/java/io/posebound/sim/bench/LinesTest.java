package io.posebound.sim.bench;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.input.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LinesTest {
    @TempDir
    Path folder;

    private static void assertCarriesAnyBytes(Line from, Line to) {
        byte[] sent = new byte[100_000];
        new Random(1).nextBytes(sent);
        ByteBuffer rest = ByteBuffer.wrap(sent);
        ByteArrayOutputStream received = new ByteArrayOutputStream();
        byte[] buffer = new byte[4096];
        while (received.size() < sent.length) {
            from.write(rest);
            received.write(buffer, 0, to.read(buffer));
        }
        assertArrayEquals(sent, received.toByteArray());
    }

    @Test
    void shouldCarryBytesUnchangedBetweenATerminalAndASerialPort() throws IOException {
        try (PseudoTerminal terminal = new PseudoTerminal(folder.resolve("port"))) {
            terminal.plug();
            assertFalse(terminal.inUse());
            try (SerialLine port = new SerialLine(folder.resolve("port"), 115_200)) {
                port.plug();
                assertTrue(terminal.inUse());
                assertCarriesAnyBytes(terminal, port);
                assertCarriesAnyBytes(port, terminal);
            }
            assertFalse(terminal.inUse());
        }
    }

    @Test
    void shouldComeBackUnderAnotherDeviceNumber() throws IOException {
        Path link = folder.resolve("port");
        try (PseudoTerminal terminal = new PseudoTerminal(link)) {
            terminal.plug();
            Path before = link.toRealPath();
            terminal.unplug();
            assertFalse(Files.exists(link, LinkOption.NOFOLLOW_LINKS));
            terminal.plug();
            assertNotEquals(before, link.toRealPath());
        }
    }

    @Test
    void shouldRefuseAFileAsAPort() throws IOException {
        Path file = Files.createFile(folder.resolve("can"));
        assertThrows(InputException.class, () -> new PseudoTerminal(file));
        assertThrows(InputException.class, () -> new SerialLine(file, 115_200));
        assertThrows(InputException.class, () -> new SerialLine(folder.resolve("absent"), 115_200));
    }
}
