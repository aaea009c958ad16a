package io.posebound.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.estimation.BaseDatum;
import io.posebound.geo.Vec3;
import io.posebound.input.InputException;
import io.posebound.pipeline.Intake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CorrectionsSectionTest {
    @TempDir
    Path folder;

    private Configuration read(String keys) throws IOException {
        return Configuration.read(Files.writeString(folder.resolve("posebound.toml"), "[corrections]\n" + keys));
    }

    @Test
    void shouldPassTheDatumToTheEstimator() throws IOException {
        Configuration read = read("source = 'None'\ndatum_offset_m = [-0.6, -0.5, 0]\ndatum_error_m = 0.05");
        assertEquals(
                new BaseDatum(new Vec3(-0.6, -0.5, 0), 0.05),
                read.settingsWithoutOdometry().datum());
        assertEquals(Intake.Source.NONE, read.intake().corrections());
    }

    @Test
    void shouldReadThePasswordFromAFileOrElseTheCredential() throws IOException {
        Files.writeString(folder.resolve("own"), " hunter2\r\n");
        Files.writeString(folder.resolve("caster-password"), "from systemd");
        Map<String, String> service = Map.of("CREDENTIALS_DIRECTORY", folder.toString());
        assertEquals(
                " hunter2",
                read("user = 'me'\npassword_file = 'own'").corrections().password(service));
        assertEquals("from systemd", read("user = 'me'").corrections().password(service));
        assertEquals("", read("user = 'me'").corrections().password(Map.of()));
    }

    @Test
    void shouldKeepTheLoginOutOfARecording() throws IOException {
        String copy = read("source = 'tcp://127.0.0.1:2101'\nuser = 'me'\npassword_file = 'own'\ndatum_error_m = 1")
                .relocated("map", "dbc");
        assertEquals("[corrections]\nsource = \"tcp://127.0.0.1:2101\"\ndatum_error_m = 1\n", copy);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "source = 'ntrip://me:hunter2@127.0.0.1/A'",
                "source = ntrip://me:hunter2@127.0.0.1/A",
                "source = ['hunter2']",
                "source = 'ntrip://127.0.0.1/A?key=hunter2'",
                "password = 'hunter2'",
                "password = hunter2",
                "user = 'me:hunter2'"
            })
    void shouldRefuseAMisplacedPasswordWithoutShowingIt(String line) {
        String message = assertThrows(InputException.class, () -> read(line)).getMessage();
        assertTrue(message.contains("line 2") && !message.contains("hunter2"), message);
    }
}
