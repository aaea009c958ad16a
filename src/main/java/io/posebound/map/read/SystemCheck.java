package io.posebound.map.read;

import io.posebound.input.Names;
import java.util.HashMap;
import java.util.Map;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.datum.Datum;
import org.locationtech.proj4j.datum.Ellipsoid;
import org.locationtech.proj4j.units.Units;

/** Refuses the coordinate systems that proj4j would transform wrongly without a word. */
final class SystemCheck {
    private static final String CONVERT = "convert the map to WGS 84 with PROJ: ogr2ogr -t_srs EPSG:4326 OUT IN";

    private SystemCheck() {}

    /** Returns the metres in a unit of the system's heights. */
    static double check(Import job, String name, CoordinateReferenceSystem system) {
        Map<String, String> parameters = new HashMap<>();
        for (String parameter : system.getParameters()) {
            String[] parts = parameter.split("=", 2);
            parameters.put(parts[0], parts.length > 1 ? parts[1] : "");
        }
        checkDatum(job, Names.quote(name, 100), system.getDatum(), parameters);
        String heightUnit = parameters.get("+vunits");
        if (heightUnit == null) {
            return 1;
        }
        job.doubtHeights();
        return Units.findUnits(heightUnit).value;
    }

    /** Without a shift proj4j takes the old datum's angles for WGS 84, which is tens to hundreds of metres off. */
    private static void checkDatum(Import job, String name, Datum datum, Map<String, String> parameters) {
        Ellipsoid ellipsoid = datum.getEllipsoid();
        boolean geocentric = Math.abs(ellipsoid.getA() - Ellipsoid.WGS84.getA()) < 0.5
                && Math.abs(ellipsoid.getB() - Ellipsoid.WGS84.getB()) < 0.5;
        boolean sphere = ellipsoid.getEccentricitySquared() == 0;
        if (datum.hasTransformToWGS84()) {
            job.remark("the datum of " + name + " is shifted to WGS 84 by one formula for its whole area, which can be"
                    + " metres off; horizontal_error_m has to cover that");
        } else if (!geocentric
                && !sphere
                && !parameters.containsKey("+towgs84")
                && !parameters.containsKey("+nadgrids")) {
            throw job.error(
                    "the datum shift from " + name + " to WGS 84 is not known, and may be hundreds of metres",
                    "Give crs as a PROJ string with +towgs84, or " + CONVERT);
        }
    }
}
