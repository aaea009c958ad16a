package io.posebound.output.listen;

import io.posebound.output.Links;
import io.posebound.output.listen.Rows.Row;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * For a terminal: one screen that is redrawn in place. It changes no mode for longer than a redraw, so the terminal
 * needs no restoring however the process ends.
 */
final class LiveView implements View {
    private static final double REDRAW_PERIOD_S = 0.1;
    private static final double RATE_PERIOD_S = 1;

    /** The daemon sends at least once a second. */
    private static final double STALE_S = 2;

    private static final int LABEL_WIDTH = 12;
    private static final int TEXT_WIDTH = 67;

    /** A datagram's text must not steer the terminal. */
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}]");

    private static final String CLEAR_SCREEN = "\033[2J";
    private static final String HOME_WITHOUT_WRAP = "\033[H\033[?7l";
    private static final String CLEAR_LINE = "\033[2K";
    private static final String CLEAR_BELOW_AND_WRAP = "\033[J\033[?7h";
    private static final String PLAIN = "\033[0m";
    private static final String RED = "\033[1;31m";
    private static final String GREEN = "\033[1;32m";
    private static final String YELLOW = "\033[1;33m";

    private record Seen(Message message, double atS) {}

    private final PrintWriter out;
    private final String address;
    private final boolean coloured;
    private @Nullable Seen pose;
    private @Nullable Seen health;
    private @Nullable Links links;
    private String lastProblem = "";
    private double drawnS = Double.NEGATIVE_INFINITY;
    private double rateSinceS = Double.NaN;
    private long receivedThen;
    private double rateHz = Double.NaN;

    LiveView(PrintWriter out, String address, boolean coloured) {
        this.out = out;
        this.address = address;
        this.coloured = coloured;
        out.print(CLEAR_SCREEN);
    }

    @Override
    public void show(Message message, long lost, double nowS) {
        if (message instanceof Message.HealthMessage) {
            health = new Seen(message, nowS);
        } else if (message instanceof Message.PoseMessage sent) {
            pose = new Seen(message, nowS);
            links = sent.links() == null ? links : sent.links();
        } else if (pose == null || pose.message instanceof Message.NmeaMessage || nowS - pose.atS > STALE_S) {
            // NMEA says less than a pose record, so it gives way where both arrive.
            pose = new Seen(message, nowS);
            links = null;
        }
    }

    @Override
    public void showUnreadable(String problem) {
        lastProblem = problem;
    }

    @Override
    public boolean refresh(Traffic traffic, double nowS) {
        if (!(nowS - rateSinceS < RATE_PERIOD_S)) {
            rateHz = (double) (traffic.received() - receivedThen) / (nowS - rateSinceS);
            receivedThen = traffic.received();
            rateSinceS = nowS;
        }
        if (nowS - drawnS < REDRAW_PERIOD_S) {
            return true;
        }
        drawnS = nowS;
        StringBuilder screen = new StringBuilder(HOME_WITHOUT_WRAP);
        for (Row row : rows(traffic, nowS)) {
            draw(row, screen);
        }
        out.print(screen.append(CLEAR_BELOW_AND_WRAP));
        return !out.checkError();
    }

    private List<Row> rows(Traffic traffic, double nowS) {
        List<Row> rows = new ArrayList<>();
        String format = pose == null ? "" : ", " + pose.message.format().name().toLowerCase(Locale.ROOT);
        rows.add(new Row("Listening", address + format + " (Ctrl-C ends)"));
        rows.add(new Row(
                "Datagrams",
                traffic.received() + " received, " + Rows.number(rateHz, 0) + " a second, " + traffic.lost()
                        + " lost"));
        if (traffic.unreadable() > 0) {
            rows.add(new Row("Unreadable", traffic.unreadable() + ", the last: " + lastProblem));
        }
        if (pose == null && health == null) {
            rows.add(new Row("Waiting", "is the daemon running, with an [[output]] to this address?"));
        }
        addSection(pose, nowS, rows);
        if (links != null) {
            rows.add(Rows.links(links));
        }
        addSection(health, nowS, rows);
        return rows;
    }

    private static void addSection(@Nullable Seen seen, double nowS, List<Row> rows) {
        if (seen == null) {
            return;
        }
        rows.add(new Row("", ""));
        boolean stale = nowS - seen.atS > STALE_S;
        if (stale) {
            rows.add(new Row("Silence", "nothing for " + Rows.number(nowS - seen.atS, 0) + " s; the last was:"));
        }
        for (Row row : Rows.of(seen.message)) {
            rows.add(stale && row.label().equals("Status") ? new Row("Old status", row.text()) : row);
        }
    }

    /** Long text wraps at a space, under its own start. */
    private void draw(Row row, StringBuilder screen) {
        String colour = coloured ? colour(row) : "";
        String label = row.label();
        String rest = UNPRINTABLE.matcher(row.text()).replaceAll("?");
        do {
            int space = rest.lastIndexOf(' ', TEXT_WIDTH);
            int end = rest.length() <= TEXT_WIDTH ? rest.length() : space > 0 ? space : TEXT_WIDTH;
            screen.append(CLEAR_LINE).append(label).append(" ".repeat(LABEL_WIDTH - label.length()));
            screen.append(colour).append(rest, 0, end).append(colour.isEmpty() ? "" : PLAIN);
            screen.append('\n');
            label = "";
            rest = rest.substring(end).stripLeading();
        } while (!rest.isEmpty());
    }

    private static String colour(Row row) {
        String text = row.text();
        return switch (row.label()) {
            case "Silence" -> RED;
            case "Status" ->
                text.startsWith("fault") ? RED : text.equals("ok") || text.matches("fix( with .*)?") ? GREEN : YELLOW;
            case "Links" -> text.equals("GNSS up, CAN up") ? "" : RED;
            default -> "";
        };
    }
}
