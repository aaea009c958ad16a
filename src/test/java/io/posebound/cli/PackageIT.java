package io.posebound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The packages that the build has just made, unpacked outside the checkout. */
@Timeout(240)
class PackageIT {
    @TempDir
    private static Path work;

    private static Path tarball;

    @BeforeAll
    static void unpackAndSimulate() throws Exception {
        tarball = Files.createDirectory(work.resolve("with space"));
        run("tar", "xzf", built(".tar.gz"), "--strip-components=1", "-C", tarball);
        Files.writeString(work.resolve("short.toml"), "duration_s = 4\n");
        Path link = Files.createSymbolicLink(work.resolve("simulate"), tarball.resolve("bin/hw-sim"));
        run(link, "generate", "short.toml", "drive");
    }

    private static Path built(String suffix) throws IOException {
        try (Stream<Path> files = Files.list(Path.of("target").toAbsolutePath())) {
            return files.filter(file -> file.toString().endsWith(suffix))
                    .findFirst()
                    .orElseThrow();
        }
    }

    private static boolean installed(String program) {
        return Files.isExecutable(Path.of("/usr/bin", program));
    }

    /** Standard output of a command that has to succeed. */
    private static String run(Object... command) throws IOException, InterruptedException {
        Path errors = work.resolve("stderr");
        ProcessBuilder builder =
                new ProcessBuilder(Stream.of(command).map(Object::toString).toList());
        builder.environment().remove("POSEBOUND_CLASSPATH");
        Process process =
                builder.directory(work.toFile()).redirectError(errors.toFile()).start();
        try {
            String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertEquals(0, process.waitFor(), out + Files.readString(errors));
            return out;
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void shouldReplayFromTheTarball() throws Exception {
        assertTrue(run(tarball.resolve("bin/posebound"), "replay", "drive").contains("\"boxes\":[["));
    }

    @Test
    void shouldReplayFromTheDebianPackageWhichHasNoSimulator() throws Exception {
        assumeTrue(installed("dpkg-deb"), "dpkg-deb is not installed");
        run("dpkg-deb", "--extract", built(".deb"), "deb");
        assertTrue(run(work.resolve("deb/usr/bin/posebound"), "replay", "drive").contains("\"boxes\":[["));
        assertTrue(Files.exists(work.resolve("deb/etc/posebound/posebound.toml")));
        assertTrue(Files.exists(work.resolve("deb/lib/systemd/system/posebound.service")));
        String copyright = Files.readString(work.resolve("deb/usr/share/doc/posebound/copyright"));
        for (String jar : work.resolve("deb/usr/lib/posebound/lib")
                .toFile()
                .list((lib, name) -> name.matches(".*-\\d.*\\.jar"))) {
            assertTrue(
                    copyright.contains("lib/" + jar.replaceFirst("-\\d.*", "-*")),
                    jar + " is not in the copyright file");
        }
        assertTrue(Files.exists(work.resolve("deb/usr/lib/posebound/lib/native/Linux/x86_64/libjSerialComm.so")));
        try (ZipFile jar = new ZipFile(
                work.resolve("deb/usr/lib/posebound/lib/posebound.jar").toFile())) {
            assertTrue(jar.stream().noneMatch(entry -> entry.getName().startsWith("io/posebound/sim/")));
        }
    }

    @Test
    void shouldHaveAUnitThatSystemdAcceptsAndRatesAsWellConfined() throws Exception {
        assumeTrue(installed("systemd-analyze"), "systemd-analyze is not installed");
        // The program that a unit names has to exist.
        String unit = Files.readString(tarball.resolve("systemd/posebound.service"))
                .replace("/usr/bin/posebound", "\"" + tarball.resolve("bin/posebound") + "\"");
        Path file = Files.writeString(work.resolve("posebound.service"), unit);
        run("systemd-analyze", "verify", "--man=no", file);
        assertFalse(Files.readString(work.resolve("stderr")).contains("posebound.service"));
        assertTrue(run("systemd-analyze", "security", "--offline=true", "--threshold=30", file)
                .contains("Overall exposure"));
    }
}
