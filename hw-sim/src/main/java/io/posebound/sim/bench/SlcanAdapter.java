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
    private static final int STAMP_PERIOD_MS = 60_000;

    /** So that even a short drive meets the wrap. */
    private static final int FIRST_STAMP_MS = 55_000;

    private final Dialect dialect;
    private final Set<String> disturbances = new LinkedHashSet<>();
    private boolean open;
    private boolean silent;
    private boolean stamps;

    SlcanAdapter(Scenario.Adapter settings) {
        dialect = settings.dialect();
        stamps = settings.timeStamps();
    }

    @Override
    public byte[] answer(String command) {
        String reply = dialect == Dialect.LAWICEL ? lawicel(command) : canable(command);
        return reply.getBytes(StandardCharsets.US_ASCII);
    }

    /** The choice of time stamps is stored, and survives. */
    @Override
    public void powerOff() {
        open = false;
        silent = false;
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
        if (!open || (fd && (dialect == Dialect.LAWICEL || !FD_LENGTHS.contains(frame.length())))) {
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
            if (command.length() == 1) {
                open(command.equals("L"));
            }
            return OK;
        }
        if (command.matches("[tTrR].*")) {
            disturbances.add("a frame was given to the adapter to transmit");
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

    /** This firmware looks at the first letter, and at the mode's first digit. */
    private String canable(String command) {
        if (command.startsWith("O") && !open) {
            open(silent);
        } else if (command.startsWith("C")) {
            open = false;
        } else if (command.matches("[Mm].*") && !open) {
            silent = command.startsWith("1", 1);
        } else if (command.matches("[tTrRdDbB].*")) {
            disturbances.add("a frame was given to the adapter to transmit");
        }
        return command.startsWith("V") ? "hw-sim canable\r" : "";
    }

    private void open(boolean silently) {
        open = true;
        silent = silently;
        if (!silently) {
            disturbances.add("the adapter was opened without silent mode");
        }
    }
}
