package io.posebound.sim.bench;

import io.posebound.gnss.sbf.SbfBlock;
import io.posebound.gnss.sbf.SbfDecoder;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The receiver's command line. It acknowledges set-up, and on request sends the navigation data that it holds. */
final class ReceiverConsole implements Device {
    private static final String PROMPT = "USB1>";
    private static final Set<String> SET_UP = Set.of("setsbfoutput", "sso", "setdatainout", "sdio");
    private static final Set<String> ONCE = Set.of("exesbfonce", "esoc");

    /** GALNav, GLONav, BDSNav, GPSNav, GPSIon and GPSUtc, all of which begin with a satellite's number. */
    private static final Set<Integer> NAVIGATION = Set.of(4002, 4004, 4081, 5891, 5893, 5894);

    private static final int SATELLITE_AT = 14;

    private final Map<Integer, byte[]> navigation = new LinkedHashMap<>();
    private final SbfDecoder decoder = new SbfDecoder(this::keep, message -> {});
    private int setUps;

    /** Takes note of the drive's next bytes, whether or not anybody listens. */
    void remember(byte[] bytes) {
        decoder.feed(bytes, 0, bytes.length);
    }

    private void keep(SbfBlock block) {
        if (NAVIGATION.contains(block.number()) && block.length() > SATELLITE_AT) {
            byte[] bytes = block.bytes();
            navigation.put(block.number() << 8 | (bytes[SATELLITE_AT] & 0xFF), bytes);
        }
    }

    @Override
    public byte[] answer(String command) {
        String name = command.replaceFirst("(?s),.*", "").strip().toLowerCase(Locale.ROOT);
        String reply = "";
        if (SET_UP.contains(name) || ONCE.contains(name)) {
            setUps++;
            reply = "$R: " + command + "\r\n";
        } else if (!name.matches("s*")) { // a run of S only forces the command mode
            reply = "$R? " + command + ": Invalid command!\r\n";
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes((reply + PROMPT).getBytes(StandardCharsets.ISO_8859_1));
        if (ONCE.contains(name)) {
            navigation.values().forEach(out::writeBytes);
        }
        return out.toByteArray();
    }

    @Override
    public void powerOff() {
        // Only the cable is pulled: a receiver has its own supply.
    }

    /** How many set-up commands were accepted. */
    int setUps() {
        return setUps;
    }
}
