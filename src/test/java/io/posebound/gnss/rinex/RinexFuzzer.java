package io.posebound.gnss.rinex;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.gnss.Constellation;
import io.posebound.gnss.GnssMessage;
import io.posebound.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** The Jazzer target for RINEX: {@code bin/fuzz Rinex 60}. The input is read as edits to sound files. */
public final class RinexFuzzer {
    private static final String CHARACTERS = " \n0123456789.-+>&DEGRCJ#/";
    private static final List<GnssMessage> DRIVE =
            Drive.random(1, Drive.NOON, 3, 1, Constellation.values()).messages();
    private static final List<List<String>> SOUND = IntStream.of(2, 3, 4, 5)
            .mapToObj(version -> List.of(
                    version == 5 ? RinexTest.COMPACT : new RinexWriter(version).observations(DRIVE),
                    new RinexWriter(Math.min(version, 4)).navigation(DRIVE)))
            .toList();

    private RinexFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        Path folder = Files.createTempDirectory("rinex");
        try {
            run(input, folder);
        } finally {
            Files.deleteIfExists(folder.resolve("file0"));
            Files.deleteIfExists(folder.resolve("file1"));
            Files.delete(folder);
        }
    }

    static void run(byte[] input, Path folder) {
        List<StringBuilder> texts = SOUND.get(input.length == 0 ? 0 : input[0] & 3).stream()
                .map(StringBuilder::new)
                .toList();
        for (int at = 1; at + 3 < input.length && at < 400; at += 4) {
            StringBuilder text = texts.get(input[at] & 1);
            int place = ((input[at + 1] & 0xFF) << 8 | (input[at + 2] & 0xFF)) % text.length();
            String put = "" + CHARACTERS.charAt((input[at + 3] & 0xFF) % CHARACTERS.length());
            text.replace(place, place + (input[at] >> 1 & 3), put);
        }
        try {
            List<GnssMessage.Measurements> epochs = Drive.of(
                            folder, texts.get(0).toString(), texts.get(1).toString())
                    .epochs();
            for (int index = 1; index < epochs.size(); index++) {
                assertTrue(
                        epochs.get(index).time().compareTo(epochs.get(index - 1).time()) > 0);
            }
        } catch (InputException e) {
            assertTrue(e.getMessage().contains("file"), e::getMessage);
        }
    }
}
