package io.posebound.output.listen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.output.TestRecords;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.junit.jupiter.api.Test;

class LiveViewTest {
    private final StringWriter terminal = new StringWriter();
    private final LiveView view = new LiveView(new PrintWriter(terminal), "127.0.0.1:5005", true);
    private final Traffic traffic = new Traffic();

    @Test
    void shouldShowPoseBoundsLinksAndLosses() {
        screenAt(0);
        receive(TestRecords.JSON.replace("247", "244,\"links\":{\"gnss\":\"up\",\"can\":\"silent\"}"));
        receive(TestRecords.JSON);
        assertEquals("""
                Listening   127.0.0.1:5005, json (Ctrl-C ends)
                Datagrams   2 received, 2 a second, 2 lost

                Status      ok
                Time        2010-07-01 13:59:57.350 UTC (GPS week 1590, 396012.350 s)
                Position    48.83969696, 2.38873910, height 80.52 +/- 1.20 m
                Heading     65.75 +/- 2.50 deg
                Bounds      radius 6.40 m, along 6.10 m, across 2.90 m
                Free radius 7.50 m, on the map or off it
                Domain      2 boxes in 1 place, risk 0.00100
                Roads       4711 4712
                Corrections code
                Motion      8.33 m/s, yaw rate -1.25 deg/s
                Satellites  5 used 0.4 s ago, faulty: G05
                Links       GNSS up, CAN silent
                """, screenAt(1));
    }

    @Test
    void shouldShowNmeaAndHealth() {
        receive(TestRecords.NMEA);
        receive(TestRecords.HEALTH);
        String screen = screenAt(0);
        assertTrue(screen.contains("Position    48 50.381818' N, 002 23.324346' E, height 80.52 m"), screen);
        assertTrue(screen.contains("CAN         absent, no data yet, opened 0 times"), screen);
        assertTrue(screen.contains("Counters    gnss_blocks=96"), screen);
    }

    @Test
    void shouldShowTheBaseAndEachWarning() {
        receive(TestRecords.HEALTH.replace(
                "\"opens\":0},",
                "\"opens\":0,\"warning\":\"not silent\"},\"base\":{\"state\":\"up\",\"age_s\":1,\"opens\":2},"
                        + "\"spoofing\":false,\"jamming\":true,"));
        String screen = screenAt(0);
        assertTrue(screen.contains("""
                Base        up, data 1.0 s ago, opened 2 times
                Warning     the receiver reports jamming
                Warning     not silent
                """), screen);
    }

    @Test
    void shouldShowTheQualityOfAnNmeaFix() {
        receive(TestRecords.NMEA);
        assertTrue(screenAt(0).contains("Status      fix with code corrections"));
        receive("$GNRMC,135957.350,V,4850.381818,N,00223.324346,E,16.19,65.75,010710,,,E*65\r\n"
                + "$GNGGA,135957.350,4850.381818,N,00223.324346,E,6,05,,80.52,M,0.0,M,,*5E\r\n");
        assertTrue(screenAt(1).contains("Status      fix by dead reckoning"));
    }

    @Test
    void shouldNotShowAnOldPoseAsPresent() {
        assertTrue(screenAt(0).contains("is the daemon running"));
        receive(TestRecords.JSON);
        assertTrue(screenAt(5).contains("nothing for 5 s; the last was:\nOld status  ok"));
    }

    @Test
    void shouldWrapALongReasonAndDefuseItsControlCharacters() {
        receive("{\"status\":\"fault\",\"reason\":\"\\u001b]0;title\\u0007" + " long".repeat(60) + "\"}");
        String screen = screenAt(0);
        assertFalse(screen.contains("\033"));
        assertTrue(screen.lines().allMatch(line -> line.length() < 80));
        assertEquals(60, screen.split("long", -1).length - 1);
    }

    private void receive(String text) {
        Message message = MessageDecoderTest.decode(text);
        view.show(message, traffic.count(new InetSocketAddress(InetAddress.getLoopbackAddress(), 1), message), 0);
    }

    private String screenAt(double nowS) {
        terminal.getBuffer().setLength(0);
        view.refresh(traffic, nowS);
        return terminal.toString().replaceAll("\033\\[[?\\d;]*[A-Za-z]", "").replaceAll(" +\n", "\n");
    }
}
