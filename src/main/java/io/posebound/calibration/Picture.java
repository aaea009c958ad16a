package io.posebound.calibration;

import io.posebound.calibration.fit.Trace;
import io.posebound.calibration.match.Run;
import io.posebound.calibration.sky.Leg;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Draws each signal, as the configuration decodes it, over what the satellites saw. */
final class Picture {
    /** The start of every such file. */
    static final String MARK = "<svg xmlns='http://www.w3.org/2000/svg' class='posebound-calibrate'";

    private static final int LEGEND_PX = 30;
    private static final double KMH = 3.6;
    private static final Pattern SIGNAL = Pattern.compile("\"([^\"]++)\"");

    private final Installation installation;
    private final Draft draft;
    private final double fromS;
    private final double toS;

    private Picture(Installation installation, Draft draft) {
        this.installation = installation;
        this.draft = draft;
        fromS = installation.legs().get(0).timeS();
        toS = installation.legs().get(installation.legs().size() - 1).timeS();
    }

    static String svg(Installation installation, Draft draft) {
        Picture picture = new Picture(installation, draft);
        List<Chart> charts = List.of(picture.speed(), picture.turn(), picture.direction());
        int heightPx = LEGEND_PX + charts.size() * Chart.HEIGHT_PX;
        return MARK + " viewBox='0 0 " + Chart.WIDTH_PX + " " + heightPx
                + "' font-family='sans-serif' font-size='12'>\n"
                + "<rect width='100%' height='100%' fill='#fff'/>\n<text x='60' y='20' font-size='14'><tspan fill='"
                + Chart.DOT_COLOUR + "'>Dots: the satellites.</tspan> <tspan fill='" + Chart.LINE_COLOUR
                + "'>Line: the bus, as configured.</tspan></text>\n"
                + IntStream.range(0, charts.size())
                        .mapToObj(i -> charts.get(i).toSvg(LEGEND_PX + i * Chart.HEIGHT_PX))
                        .collect(Collectors.joining())
                + "</svg>\n";
    }

    private Chart speed() {
        Trace kmh = installation.odometry().absoluteSpeedMps().scaled(KMH, 0);
        double top = Math.max(10, kmh.values().max().orElse(0));
        return new Chart("Speed in km/h: " + names("speed"), fromS, toS, 0, top)
                .withScale()
                .dots(installation.legs().stream()
                        .map(leg -> new Chart.Dot(leg.timeS(), KMH * leg.speedMps()))
                        .toList())
                .line(kmh, 0);
    }

    /** Both are means over about two seconds. */
    private Chart turn() {
        Trace degS = installation.odometry().yawRateRadS().scaled(Math.toDegrees(1), 0);
        double most = Math.max(
                1,
                IntStream.range(0, degS.size())
                        .mapToDouble(i -> Math.abs(degS.mean(degS.timeS(i), 1)))
                        .max()
                        .orElse(0));
        return new Chart("Yaw rate in deg/s, left positive, over 2 s: " + names("yaw_rate"), fromS, toS, -most, most)
                .withScale()
                .dots(installation.courses().turns().stream()
                        .filter(turn -> turn.halfS() < 2)
                        .map(turn -> new Chart.Dot(turn.timeS(), Math.toDegrees(turn.rateRadS())))
                        .toList())
                .line(degS, 1);
    }

    private Chart direction() {
        List<Chart.Dot> dots = new ArrayList<>();
        for (Leg leg : installation.legs()) {
            installation.runs().stream()
                    .filter(run -> run.holds(leg.timeS()) && run.direction() != Run.Direction.UNKNOWN)
                    .forEach(run ->
                            dots.add(new Chart.Dot(leg.timeS(), run.direction() == Run.Direction.FORWARD ? 1 : -1)));
        }
        return new Chart("Direction: " + names("reverse"), fromS, toS, -1, 1)
                .level(1, "forward")
                .level(0, "open")
                .level(-1, "reverse")
                .dots(dots)
                .line(installation.odometry().direction(), 0);
    }

    private String names(String key) {
        String names = SIGNAL.matcher(draft.text(Draft.CAN, key))
                .results()
                .map(name -> name.group(1))
                .collect(Collectors.joining(", "));
        return names.isEmpty() ? "no signal" : names;
    }
}
