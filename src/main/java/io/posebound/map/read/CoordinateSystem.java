package io.posebound.map.read;

import io.posebound.input.InputException;
import io.posebound.input.Names;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.datum.Datum;
import org.locationtech.proj4j.datum.Ellipsoid;
import org.locationtech.proj4j.io.Proj4FileReader;
import org.locationtech.proj4j.units.Unit;
import org.locationtech.proj4j.units.Units;

/**
 * A coordinate system that proj4j can be trusted with. It transforms others too, wrongly and without a word; those
 * were found by comparing it with PROJ 9.1 at one point in the area of each EPSG code.
 */
record CoordinateSystem(CoordinateReferenceSystem horizontal, double metresPerHeightUnit) {
    /** How far a datum may be off after one formula has shifted its whole area. */
    private static final double DATUM_ERROR_M = 10;

    /** A datum that is shifted by less is a recent one, and about as good as WGS 84. */
    private static final double SMALL_SHIFT_M = 3;

    private static final String CONVERT = "the map to WGS 84 with PROJ: ogr2ogr -t_srs EPSG:4326 OUT IN";

    private static final Set<String> PROJECTIONS = Set.of(
            "longlat aea aeqd cass cea eqc etmerc gnom krovak laea lcc nzmg somerc stere sterea tmerc utm".split(" "));

    /** Their entries in proj4j's table are off by more than {@link #DATUM_ERROR_M}. */
    private static final Set<String> WRONG_CODES =
            Arrays.stream("""
            2006 2061 2065 2082 2137 2317 2736 2737 3303 3844 3910 4055 4127 4161 4240 4248 4297 4309 4606 4688 4805
            5463 5513 6204 6871 6990 6991 6996 6997 20822 20824 20934 20935 20936 24047 24048 24305 24306 24375 24817
            24820 24821 24877 24879 24880 24881 24882 26331 26332 29168 29169 29187 29738 29739 31281 31282 31283
            31288 31289 31290 31291 31292 31293
            """.split("\\s")).map(code -> "EPSG:" + code).collect(Collectors.toUnmodifiableSet());

    /** Looks up a code or reads a PROJ string. One that is not known at all throws as it does in proj4j. */
    static CoordinateSystem of(Import job, String name) {
        Map<String, String> parameters = parameters(name);
        String quoted = Names.quote(name, 100);
        if (WRONG_CODES.contains(name.toUpperCase(Locale.ROOT)) || !isProjectionSound(parameters)) {
            throw unsound(job, quoted);
        }
        String heightUnit = parameters.remove("+vunits");
        if (parameters.remove("+geoidgrids") != null || heightUnit != null) {
            job.doubtHeights();
        }
        if (metresPer(job, quoted, parameters.getOrDefault("+units", "m")) != 1 && heightUnit == null) {
            job.remark(quoted + " is not in metres, but any heights are read as metres");
        }
        CoordinateReferenceSystem system = new CRSFactory()
                .createFromParameters(
                        null,
                        parameters.entrySet().stream()
                                .map(entry ->
                                        entry.getKey() + (entry.getValue().isEmpty() ? "" : "=" + entry.getValue()))
                                .toArray(String[]::new));
        checkDatum(job, quoted, system.getDatum(), parameters);
        return new CoordinateSystem(system, heightUnit == null ? 1 : metresPer(job, quoted, heightUnit));
    }

    private static Map<String, String> parameters(String name) {
        String[] words = name.startsWith("+") ? name.split("\\s+") : new Proj4FileReader().getParameters(name);
        if (words == null) {
            throw new IllegalArgumentException(name);
        }
        Map<String, String> parameters = new LinkedHashMap<>();
        for (String word : words) {
            String[] parts = word.split("=", 2);
            parameters.put(parts[0], parts.length > 1 ? parts[1] : "");
        }
        // PROJ ends its strings with this.
        parameters.remove("+type");
        return parameters;
    }

    private static boolean isProjectionSound(Map<String, String> parameters) {
        String projection = parameters.getOrDefault("+proj", "");
        return switch (projection) {
            case "merc" -> Import.numberOrNaN(parameters.getOrDefault("+lat_ts", "0")) == 0;
            case "omerc" -> parameters.containsKey("+no_uoff");
            // The systems that count from Paris do so in grads.
            case "longlat" -> !parameters.getOrDefault("+pm", "").equals("paris");
            default -> PROJECTIONS.contains(projection);
        };
    }

    /** proj4j takes a unit that it does not know for the metre. */
    private static double metresPer(Import job, String quoted, String unitName) {
        Unit unit = Units.findUnits(unitName);
        if (!unit.abbreviation.equals(unitName) && !unit.name.equals(unitName) && !unit.plural.equals(unitName)) {
            throw unsound(job, quoted);
        }
        return unit.value;
    }

    /** Without a shift proj4j takes the old datum's angles for WGS 84, which is tens to hundreds of metres off. */
    private static void checkDatum(Import job, String quoted, Datum datum, Map<String, String> parameters) {
        Ellipsoid ellipsoid = datum.getEllipsoid();
        boolean geocentric = Math.abs(ellipsoid.getA() - Ellipsoid.WGS84.getA()) < 0.5
                && Math.abs(ellipsoid.getB() - Ellipsoid.WGS84.getB()) < 0.5;
        boolean sphere = ellipsoid.getEccentricitySquared() == 0;
        if (datum.hasTransformToWGS84()) {
            if (Arrays.stream(datum.getTransformToWGS84()).limit(3).anyMatch(m -> Math.abs(m) > SMALL_SHIFT_M)) {
                job.doubtDatum(DATUM_ERROR_M);
                job.remark("the datum of " + quoted + " is shifted to WGS 84 by one formula, which can be metres off;"
                        + " horizontal_error_m has to cover that, and its default is " + (int) DATUM_ERROR_M
                        + " m larger");
            }
        } else if (!geocentric && !sphere && !parameters.containsKey("+towgs84")) {
            throw job.error(
                    "the datum shift from " + quoted + " to WGS 84 is not known, and may be hundreds of metres",
                    "Give crs as a PROJ string with +towgs84, or convert " + CONVERT);
        }
    }

    private static InputException unsound(Import job, String quoted) {
        return job.error("the coordinate system " + quoted + " cannot be transformed reliably", "Convert " + CONVERT);
    }
}
