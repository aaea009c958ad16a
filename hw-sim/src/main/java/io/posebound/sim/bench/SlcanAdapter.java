package io.posebound.sim.bench;

import io.posebound.odometry.can.CanFrame;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.scenario.Scenario.Dialect;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** An SLCAN adapter's firmware. It notes whatever would have disturbed a real vehicle's bus. */
final class SlcanAdapter implements Device {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final List<Integer> FD_LENGTHS = List.of(0, 1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 20, 24, 32, 48, 64);
    private static final String OK = "\r";
    private static final String REFUSED = "\7";
    private static final String TRANSMITTED = "a frame was given to the adapter to transmit";
    private static final int STAMP_PERIOD_MS = 60_000;

    /** So that even a short drive meets the wrap. */
    private static final int FIRST_STAMP_MS = 55_000;

    /** By the digit of the {@code S} command, up to where the firmwares agree. */
    private static final List<Integer> BITRATES =
            List.of(10_000, 20_000, 50_000, 100_000, 125_000, 250_000, 500_000, 800_000, 1_000_000);

    private static final int STOCK_BITRATE = 125_000;

    /** What another program, a diagnostic tool, is taken to have left in a stock CANable's command buffer. */
    private static final String LEFT_OVER = "t7DF80201000000000000";

    private final Dialect dialect;
    private final int busBitrate;
    private final Set<String> disturbances = new LinkedHashSet<>();
    private boolean open;
    private boolean silent;
    private boolean stamps;

    private int bitrate;
    private String lastCommand = LEFT_OVER;

    SlcanAdapter(Scenario.Adapter settings, int busBitrate) {
        this.busBitrate = busBitrate;
        dialect = settings.dialect();
        stamps = settings.timeStamps();
        bitrate = firstBitrate();
    }

    @Override
    public byte[] answer(String command) {
        String reply =
                switch (dialect) {
                    case LAWICEL -> lawicel(command);
                    case CANABLE, CANABLE1 -> stock(command);
                    case ELMUE -> elmue(command);
                };
        return reply.getBytes(StandardCharsets.US_ASCII);
    }

    /** The choice of time stamps is stored, and survives. */
    @Override
    public void powerOff() {
        open = false;
        silent = false;
        bitrate = firstBitrate();
        lastCommand = "";
    }

    boolean isOpen() {
        return open;
    }

    List<String> disturbances() {
        return List.copyOf(disturbances);
    }

    /** The line for a frame that was on the bus at that time of the drive; empty if the adapter passes none. */
    byte[] line(CanFrame frame, double timeS) {
        boolean fd = frame.kind() == CanFrame.Kind.FD;
        boolean knowsFd = dialect == Dialect.CANABLE || dialect == Dialect.ELMUE;
        if (!open || bitrate != busBitrate || (fd && !(knowsFd && FD_LENGTHS.contains(frame.length())))) {
            return new byte[0];
        }
        char letter = fd ? 'd' : frame.kind() == CanFrame.Kind.REMOTE ? 'r' : 't';
        StringBuilder line = new StringBuilder(32)
                .append(frame.extended() ? Character.toUpperCase(letter) : letter)
                .append(HEX.toHexDigits(frame.id(), frame.extended() ? 8 : 3))
                .append(HEX.toLowHexDigit(FD_LENGTHS.indexOf(frame.length())));
        for (int index = 0; letter != 'r' && index < frame.length(); index++) {
            HEX.toHexDigits(line, (byte) frame.byteAt(index));
        }
        if (stamps && dialect == Dialect.LAWICEL) {
            line.append(HEX.toHexDigits(Math.floorMod(FIRST_STAMP_MS + (long) (timeS * 1000), STAMP_PERIOD_MS), 4));
        }
        return line.append('\r').toString().getBytes(StandardCharsets.US_ASCII);
    }

    private String lawicel(String command) {
        if (command.matches("S[0-8]|Z[01]|[Mm]\\p{XDigit}{8}|[OL]")) {
            if (open) {
                return REFUSED;
            }
            stamps = command.startsWith("Z") ? command.equals("Z1") : stamps;
            bitrate = command.startsWith("S") ? bitrateOf(command) : bitrate;
            if (command.length() == 1) {
                open(command.equals("L"));
            }
            return OK;
        }
        if (command.matches("[tTrR].*")) {
            disturbances.add(TRANSMITTED);
            return open && !silent ? "z" + OK : REFUSED;
        }
        return switch (command) {
            case "" -> OK;
            case "V" -> "V1011" + OK;
            case "F" -> open ? "F00" + OK : REFUSED;
            case "C" -> {
                String reply = open ? OK : REFUSED;
                open = false;
                yield reply;
            }
            default -> REFUSED;
        };
    }

    /**
     * The stock firmware looks at the first letter, and answers only {@code V}. Opening undoes {@code M1}. An empty
     * line leaves the command before it in the buffer, which is then carried out again.
     */
    private String stock(String line) {
        String command = line.isEmpty() ? lastCommand : line;
        lastCommand = command;
        if (command.startsWith("O") && !open) {
            open(false);
        } else if (command.startsWith("C")) {
            open = false;
        } else if (command.matches("S\\d.*") && !open) {
            bitrate = bitrateOf(command);
        } else if (command.matches(dialect == Dialect.CANABLE ? "[tTrRdDbB].*" : "[tTrR].*")) {
            disturbances.add(line.isEmpty() ? "an empty line made the adapter repeat a transmit command" : TRANSMITTED);
        }
        return command.startsWith("V") ? "hw-sim stock canable" + OK : "";
    }

    private String elmue(String command) {
        if (command.matches("S[0-8]|M[01]|O") && !open) {
            switch (command.charAt(0)) {
                case 'S' -> bitrate = bitrateOf(command);
                case 'M' -> silent = command.equals("M1");
                default -> open(silent);
            }
            return OK;
        }
        if (command.matches("[tTrRdDbB].*")) {
            disturbances.add(TRANSMITTED);
            return open && !silent ? OK : REFUSED;
        }
        open &= !command.equals("C");
        return switch (command) {
            case "", "C" -> OK;
            case "V" -> "hw-sim elmue" + OK;
            default -> REFUSED;
        };
    }

    /** A LAWICEL adapter has stored the rate of its last use. */
    private int firstBitrate() {
        return dialect == Dialect.LAWICEL ? busBitrate : STOCK_BITRATE;
    }

    /** The stock firmwares document {@code S7} as 750 kbit/s, which only the first model gives. */
    private int bitrateOf(String command) {
        int code = command.charAt(1) - '0';
        if (code == 7 && (dialect == Dialect.CANABLE || dialect == Dialect.CANABLE1)) {
            return dialect == Dialect.CANABLE ? 1_428_571 : 750_000;
        }
        return code < BITRATES.size() ? BITRATES.get(code) : dialect == Dialect.CANABLE ? 83_333 : bitrate;
    }

    private void open(boolean silently) {
        open = true;
        silent = silently;
        if (silently) {
            return;
        }
        disturbances.add(
                dialect == Dialect.CANABLE || dialect == Dialect.CANABLE1
                        ? "the adapter acknowledged frames, as a stock CANable has no silent mode"
                        : "the adapter was opened without silent mode");
        if (bitrate != busBitrate) {
            disturbances.add("the adapter sent error frames, at " + bitrate + " bit/s on a bus of " + busBitrate);
        }
    }
}
