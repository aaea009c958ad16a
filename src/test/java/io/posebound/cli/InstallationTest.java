package io.posebound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The package's script, with stand-ins for every program that it calls, and the unit's settings. */
class InstallationTest {
    @ParameterizedTest
    @CsvSource({"nothing, true, true", "group, false, true", "group|passwd, false, false"})
    void shouldMakeOnlyTheAccountsThatAreMissingAndTriggerTheRules(
            String present, boolean group, boolean user, @TempDir Path bin) throws IOException, InterruptedException {
        for (String program : List.of("groupadd", "useradd", "udevadm", "systemctl")) {
            standIn(bin.resolve(program), "echo " + program + " \"$@\"");
        }
        standIn(bin.resolve("getent"), "case $1 in " + present + ") exit 0;; esac; exit 2");
        ProcessBuilder builder = new ProcessBuilder("/bin/sh", "src/deb/control/postinst", "configure");
        builder.environment().put("PATH", bin.toString());
        Process process = builder.redirectErrorStream(true).start();
        String calls = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), calls);
        assertEquals(group, calls.contains("groupadd --system posebound"), calls);
        assertEquals(user, calls.contains("useradd --system --gid posebound"), calls);
        assertTrue(calls.contains("udevadm trigger"), calls);
    }

    private static void standIn(Path file, String script) throws IOException {
        assertTrue(
                Files.writeString(file, "#!/bin/sh\n" + script + "\n").toFile().setExecutable(true));
    }

    @Test
    void shouldLetAnOperatorReadTheRecordingsAndTheServiceReachItsInputs() throws IOException {
        List<String> unit = Files.readAllLines(Path.of("systemd", "posebound.service"));
        assertTrue(unit.containsAll(List.of("StateDirectoryMode=0755", "UMask=0022", "SocketBindDeny=tcp")));
        assertTrue(unit.stream().anyMatch(line -> line.matches("RestrictAddressFamilies=.*AF_INET .*AF_CAN")));
        assertTrue(unit.stream().anyMatch(line -> line.startsWith("LoadCredential=caster-password:")));
    }
}
