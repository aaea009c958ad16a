package io.posebound.gnss.rtcm;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.posebound.SharedData;
import io.posebound.geo.GpsTime;
import io.posebound.gnss.Band;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.Measurement;
import io.posebound.gnss.Rtklib;
import io.posebound.gnss.Tracking;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real base's stream, against what RTKLIB's convbin makes of it. */
class RtklibAgreementTest {
    @Test
    void shouldReadEverySignalAsRtklibDoes(@TempDir Path folder) throws IOException, InterruptedException {
        Path stream = SharedData.path("data/rtcm/kamakura-base.rtcm3");
        Path rinex = folder.resolve("base.obs");
        Rtklib.convbin(
                "-r",
                "rtcm3",
                "-tr",
                "2021/09/22",
                "06:00:00",
                "-v",
                "3.04",
                "-os",
                "-o",
                rinex.toString(),
                stream.toString());
        Map<String, Double> expected = values(Files.readAllLines(rinex));
        List<GnssMessage.BaseMeasurements> epochs = new ArrayList<>();
        RtcmDecoder decoder = new RtcmDecoder(epochs::add);
        decoder.setTime(GpsTime.of(2176, 280_000));
        byte[] bytes = Files.readAllBytes(stream);
        decoder.feed(bytes, 0, bytes.length);

        for (GnssMessage.BaseMeasurements epoch : epochs) {
            for (Measurement measurement : epoch.measurements()) {
                for (Tracking signal : measurement.signals()) {
                    String key = epoch.time() + " " + measurement.satellite() + signal.band();
                    assertEquals(expected.remove(key + 'C'), signal.pseudorangeM(), 0.0006, key);
                    assertEquals(expected.remove(key + 'S'), signal.cn0DbHz(), key);
                    assertEquals(
                            Objects.requireNonNullElse(expected.remove(key + 'L'), Double.NaN),
                            signal.phaseCycles(),
                            0.0006,
                            key);
                }
            }
        }
        assertEquals(Map.of(), expected);
        assertEquals(new RtcmDecoder.Counters(1110, 0, 0, 358, 0), decoder.counters());
    }

    /** By time, satellite, band and kind. */
    private static Map<String, Double> values(List<String> lines) {
        Map<Character, List<String>> types = new HashMap<>();
        Map<String, Double> values = new HashMap<>();
        GpsTime time = null;
        for (String line : lines) {
            if (line.contains("SYS / # / OBS TYPES")) {
                types.put(line.charAt(0), List.of(line.substring(7, 60).strip().split(" ", -1)));
            } else if (line.startsWith(">")) {
                String[] at = line.split("[ .]+", -1);
                LocalDateTime date = LocalDateTime.parse(
                        String.format("%s-%s-%sT%s:%s:%s", at[1], at[2], at[3], at[4], at[5], at[6]));
                time = GpsTime.ofUnixNanos(date.toEpochSecond(ZoneOffset.UTC) * 1_000_000_000, 0);
            } else if (time != null) {
                Constellation system = Arrays.stream(Constellation.values())
                        .filter(each -> each.letter() == line.charAt(0))
                        .findFirst()
                        .orElseThrow();
                int column = 3;
                for (String type : types.get(line.charAt(0))) {
                    String field = line.substring(column, column + 14);
                    column += 16;
                    if (!field.isBlank()) {
                        values.put(
                                time + " " + line.substring(0, 3) + Band.of(system, type.substring(1)) + type.charAt(0),
                                Double.valueOf(field));
                    }
                }
            }
        }
        return values;
    }
}
