package io.posebound.sim.bench;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.sbf.SbfBlock;
import io.posebound.gnss.sbf.SbfDecoder;
import io.posebound.sim.scenario.Scenario;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The receiver's command line, and the choice of blocks that its commands make.
 *
 * <pre>
 * $R: sso,Stream9,USB1,MeasEpoch,msec200            $R? setSBFOutput: Argument 'Messages' is invalid!
 *   SBFOutput, Stream9, USB1, MeasEpoch, msec200    USB1&gt;
 * USB1&gt;
 * </pre>
 */
final class ReceiverConsole implements Device {
    private static final String CONNECTIONS = "COM[1-4]|USB[12]|IP1[0-7]|IP[SR][1-5]|DSK1";
    private static final String INTERVALS = "off|OnChange|msec(10|20|40|50|100|200|500)|sec(1|2|5|10|15|30|60)";
    private static final String ESCAPE = "SSSSSSSSSS";
    private static final int IP_SESSIONS = 8;
    private static final int SATELLITE_AT = 14;

    private static final Map<String, String> COMMANDS =
            Map.of("sso", "setSBFOutput", "sdio", "setDataInOut", "esoc", "exeSBFOnce", "login", "LogIn");

    private record Stream(String connection, Set<Integer> blocks, String interval) {
        boolean carries(SbfBlock block) {
            GpsTime time = block.time();
            if (interval.equalsIgnoreCase("off") || !blocks.contains(block.number())) {
                return false;
            }
            if (interval.equalsIgnoreCase("OnChange") || time == null || !Blocks.OF_AN_EPOCH.contains(block.number())) {
                return true;
            }
            long stepMs = Long.parseLong(interval.replaceAll("\\D", "")) * (interval.matches("(?i)m.*") ? 1 : 1000);
            return Math.round(1000 * time.towS()) % stepMs == 0;
        }
    }

    private final Scenario.Console settings;
    private final Blocks names;
    private final @Nullable Consumer<byte[]> caster;
    private final Map<String, Stream> streams = new HashMap<>();
    private final Map<Integer, SbfBlock> navigation = new LinkedHashMap<>();
    private final List<SbfBlock> found = new ArrayList<>();
    private final SbfDecoder decoder = new SbfDecoder(found::add, message -> {});
    private final ByteArrayOutputStream afterReply = new ByteArrayOutputStream();
    private String connection;
    private boolean deaf;
    private boolean loggedIn;
    private int sessions;
    private int setUps;
    private long passedBytes;

    /** With a caster, the receiver has no corrections: the drive's DiffCorrIn blocks go there instead. */
    ReceiverConsole(Scenario.Console settings, @Nullable Consumer<byte[]> caster) {
        this.settings = settings;
        this.caster = caster;
        names = new Blocks(settings.lacks());
        connection = settings.connection();
        deaf = settings.deaf();
    }

    /** Takes note of the drive's next bytes, whether or not anybody listens, and gives those that are to be sent. */
    byte[] pass(byte[] bytes) {
        found.clear();
        decoder.feed(bytes, 0, bytes.length);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int copied = 0;
        for (SbfBlock block : found) {
            if (Blocks.NAVIGATION.contains(block.number()) && block.length() > SATELLITE_AT) {
                navigation.put(block.number() << 8 | (block.bytes()[SATELLITE_AT] & 0xFF), block);
            }
            int start = (int) (block.offset() - passedBytes);
            if (caster != null && block.number() == Blocks.DIFF_CORR_IN) {
                caster.accept(block.bytes());
                if (settings.preset() && start >= copied) {
                    out.write(bytes, copied, start - copied);
                    copied = start + block.length();
                }
            } else if (!settings.preset() && isAskedFor(block)) {
                out.writeBytes(block.bytes());
            }
        }
        if (settings.preset()) {
            out.write(bytes, copied, bytes.length - copied);
        }
        passedBytes += bytes.length;
        return out.toByteArray();
    }

    /** The session before may linger, so each gets the next name. */
    @Override
    public byte[] connected() {
        connection = "IP1" + sessions++ % IP_SESSIONS;
        deaf = false;
        loggedIn = false;
        return (connection + ">").getBytes(StandardCharsets.US_ASCII);
    }

    @Override
    public byte[] answer(String command) {
        deaf &= !command.contains(ESCAPE);
        if (deaf) {
            return new byte[0];
        }
        String[] words = command.replace(" ", "").split(",", -1);
        String name = COMMANDS.values().stream()
                .filter(words[0]::equalsIgnoreCase)
                .findFirst()
                .orElse(COMMANDS.getOrDefault(words[0].toLowerCase(Locale.ROOT), words[0]));
        String reply;
        afterReply.reset();
        try {
            reply = name.matches("S*") ? "" : carryOut(name, words).replace("{}", command) + "\r\n";
        } catch (Refusal refusal) {
            reply = "$R? " + name + ": " + refusal.getMessage() + "\r\n";
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes((reply + connection + ">").getBytes(StandardCharsets.ISO_8859_1));
        out.writeBytes(afterReply.toByteArray());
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

    private boolean isAskedFor(SbfBlock block) {
        return streams.values().stream()
                .anyMatch(stream -> stream.connection.equalsIgnoreCase(connection) && stream.carries(block));
    }

    /** The reply, with {@code {}} for the echo of the command. */
    private String carryOut(String name, String[] words) throws Refusal {
        if (name.equals("LogIn")) {
            loggedIn = words.length == 3;
            if (!loggedIn) {
                throw new Refusal("Wrong username or password!");
            }
            return "$R! LogIn\r\n  User " + words[1] + " logged in.";
        }
        if (!COMMANDS.containsValue(name)) {
            throw new Refusal("Invalid command!");
        }
        if (settings.needsLogin() && !loggedIn) {
            throw new Refusal("Not authorized!");
        }
        String state =
                switch (name) {
                    case "setSBFOutput" -> setStream(words);
                    case "exeSBFOnce" -> once(words);
                    default -> "DataInOut, " + argument(words, 1, "Cd", CONNECTIONS, connection) + ", auto, SBF+NMEA";
                };
        setUps++;
        return "$R: {}\r\n  " + state;
    }

    private String setStream(String[] words) throws Refusal {
        String name = argument(words, 1, "Stream", "Stream([1-9]|10)", "");
        Stream before = streams.getOrDefault(name.toLowerCase(Locale.ROOT), new Stream("none", Set.of(), "off"));
        Stream after = new Stream(
                argument(words, 2, "Cd", CONNECTIONS + "|none", before.connection),
                names.edited(before.blocks, argument(words, 3, "Messages", ".*", "")),
                argument(words, 4, "Interval", INTERVALS, before.interval));
        streams.put(name.toLowerCase(Locale.ROOT), after);
        return String.join(", ", "SBFOutput", name, after.connection, names.text(after.blocks), after.interval);
    }

    private String once(String[] words) throws Refusal {
        String target = argument(words, 1, "Cd", CONNECTIONS, "");
        Set<Integer> wanted = names.edited(Set.of(), argument(words, 2, "Messages", ".*", ""));
        if (wanted.contains(Blocks.DIFF_CORR_IN)) {
            throw Refusal.ofArgument("Messages");
        }
        navigation.values().stream()
                .filter(block -> target.equalsIgnoreCase(connection) && wanted.contains(block.number()))
                .forEach(block -> afterReply.writeBytes(block.bytes()));
        return "SBFOnce, " + target + ", " + names.text(wanted);
    }

    /** An argument that is left out keeps its value. */
    private static String argument(String[] words, int index, String name, String pattern, String kept) throws Refusal {
        String word = index < words.length && !words[index].isEmpty() ? words[index] : kept;
        if (!word.matches("(?is)" + pattern)) {
            throw Refusal.ofArgument(name);
        }
        return word;
    }
}
