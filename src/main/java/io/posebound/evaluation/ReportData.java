package io.posebound.evaluation;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.posebound.estimation.Domain;
import io.posebound.evaluation.Timeline.Moment;
import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.map.RoadMap;
import io.posebound.output.PoseJson;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns an evaluation into the JSON that the report's scripts draw. Times in it are seconds from the start. */
final class ReportData {
    private static final int MAX_REFERENCE_POINTS = 20_000;
    private static final int MAX_REASON_CHARS = 400;

    private final @Nullable Reference reference;
    private final List<Run> runs;
    private final double startS;
    private final List<Geodetic> referenceTrack;
    private final List<Geodetic> allTracks;
    private final Drawing drawing;

    /** Each distinct reason is stored once, and named by its index. */
    private final Map<String, Integer> reasons = new LinkedHashMap<>();

    ReportData(@Nullable Reference reference, List<Run> runs) {
        this.reference = reference;
        this.runs = runs;
        List<Moment> moments =
                runs.stream().flatMap(run -> run.timeline().moments().stream()).toList();
        startS = reference != null
                ? reference.startS()
                : runs.stream()
                        .mapToDouble(run -> run.scorer().startS())
                        .filter(Double::isFinite)
                        .min()
                        .orElse(0);
        referenceTrack = reference == null ? List.of() : thinned(reference.rows());
        allTracks = new ArrayList<>(referenceTrack);
        for (Moment moment : moments) {
            Domain domain = moment.pose().domain();
            if (domain != null) {
                allTracks.add(domain.point());
            }
        }
        drawing = new Drawing(allTracks.isEmpty() ? new Geodetic(0, 0, 0) : allTracks.get(0));
    }

    ObjectNode toJson(String title, double warmUpS, @Nullable RoadMap map, List<String> notes) {
        ObjectNode data =
                JsonNodeFactory.instance.objectNode().put("title", title).put("warmUpS", warmUpS);
        notes.forEach(data.putArray("notes")::add);
        if (startS > 0) {
            GpsTime start = new GpsTime(Math.round(startS * 1e3) * 1_000_000);
            Instant utc = Instant.EPOCH.plusNanos(start.toUnixNanos(start.tabulatedLeapSeconds()));
            data.putObject("start")
                    .put("week", start.week())
                    .put("tow", start.towS())
                    .put("utcMs", utc.toEpochMilli());
        }
        if (reference != null) {
            data.put("referenceEndS", rounded(reference.endS() - startS, 3));
        }
        drawing.path(referenceTrack, data.putArray("reference"));
        ArrayNode roads = data.putArray("roads");
        if (map != null) {
            MapExcerpt excerpt = MapExcerpt.around(allTracks, map, MapExcerpt.MAX_FACETS);
            drawing.roads(excerpt, roads);
            facetsByRoad(excerpt, data.putObject("facetsByRoad"));
            data.put("roadsCut", excerpt.full());
        }
        Map<String, Score> scores = new LinkedHashMap<>();
        ArrayNode shown = data.putArray("runs");
        for (Run run : runs) {
            Score score = run.scorer().score();
            scores.put(run.name(), score);
            run(run, score, shown.addObject());
        }
        ArrayNode table = data.putArray("table");
        ScoreTable.cells(scores).forEach(row -> row.forEach(table.addArray()::add));
        reasons.keySet().forEach(data.putArray("reasons")::add);
        return data;
    }

    /** Null for what is not a finite number. */
    static @Nullable BigDecimal rounded(double value, int decimals) {
        return Double.isFinite(value) ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN) : null;
    }

    private static List<Geodetic> thinned(List<Truth> rows) {
        int count = Math.min(rows.size(), MAX_REFERENCE_POINTS);
        return IntStream.range(0, count)
                .mapToObj(i ->
                        rows.get((int) (i * (rows.size() - 1L) / (count - 1))).position())
                .toList();
    }

    /** For each road that a pose names, the places of its facets in the excerpt. */
    private void facetsByRoad(MapExcerpt excerpt, ObjectNode out) {
        runs.stream()
                .flatMap(run -> run.timeline().moments().stream())
                .flatMap(moment -> Stream.ofNullable(moment.pose().domain()))
                .forEach(domain -> domain.roads().forEach(out::putArray));
        for (int i = 0; i < excerpt.facets().size(); i++) {
            for (String id : excerpt.map().roads(excerpt.facets().get(i))) {
                if (out.get(id) instanceof ArrayNode facets) {
                    facets.add(i);
                }
            }
        }
    }

    private void run(Run run, Score score, ObjectNode out) {
        Scorer scorer = run.scorer();
        out.put("name", run.name()).put("stride", run.timeline().stride());
        out.put("settledS", rounded(scorer.settledS() - startS, 3));
        out.set("score", ScoreTable.figures(score));
        Distributions.quantiles(scorer.errorsM(), out.putArray("errors"));
        Distributions.quantiles(scorer.radiiM(), out.putArray("radii"));
        if (scorer.errorsM().count() > 0) {
            Distributions.integrity(scorer.errorsM(), scorer.radiiM(), out.putObject("integrity"));
        }
        ArrayNode statuses = out.putArray("statuses");
        for (StatusTally.Entry entry : run.statuses().entries()) {
            statuses.addObject()
                    .put("status", PoseJson.name(entry.status()))
                    .put("reason", reason(entry.reason()))
                    .put("firstS", rounded(entry.firstS() - startS, 3))
                    .put("records", entry.records());
        }
        ArrayNode moments = out.putArray("moments");
        run.timeline().moments().forEach(moment -> moment(moment, moments.addObject()));
    }

    private void moment(Moment moment, ObjectNode out) {
        out.put("t", rounded(moment.timeS() - startS, 3));
        out.put("status", PoseJson.name(moment.pose().status()))
                .put("reason", reason(moment.pose().reason()));
        Domain domain = moment.pose().domain();
        Verdict verdict = moment.verdict();
        if (domain != null) {
            drawing.domain(domain, verdict, out);
            out.put("lat", rounded(domain.point().latDeg(), 8))
                    .put("lon", rounded(domain.point().lonDeg(), 8));
            out.put("radius", domain.radiusM()).put("along", domain.alongM()).put("across", domain.acrossM());
            out.put("heading", domain.headingDeg()).put("headingBound", domain.headingBoundDeg());
            out.put("speed", rounded(domain.speedMps(), 1)).put("fixAge", rounded(domain.fixAgeS(), 1));
            out.put("satellites", domain.satellites()).put("places", domain.hypotheses());
            domain.faulty().forEach(out.putArray("faulty")::add);
            out.put("free", rounded(domain.freeRadiusM(), 2)).put("corrections", PoseJson.name(domain.corrections()));
            out.put("height", rounded(domain.point().heightM(), 2))
                    .put("heightBound", rounded(domain.heightBoundM(), 2));
            domain.roads().forEach(out.putArray("roads")::add);
        }
        if (verdict != null) {
            out.put("error", rounded(verdict.errorM(), 2));
            ArrayNode broken = out.putArray("broken");
            verdict.broken().forEach(bound -> broken.add(bound.name().toLowerCase(Locale.ROOT)));
            if (verdict.freeRadiusMissed()) {
                broken.add("free radius");
            }
            if (verdict.heightMissed()) {
                broken.add("height");
            }
        }
    }

    private int reason(String text) {
        String shown = text.length() > MAX_REASON_CHARS ? text.substring(0, MAX_REASON_CHARS) + "..." : text;
        return reasons.computeIfAbsent(shown, unused -> reasons.size());
    }
}
