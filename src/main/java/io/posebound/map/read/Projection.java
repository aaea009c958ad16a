package io.posebound.map.read;

import io.posebound.geo.Geodetic;
import io.posebound.input.Names;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/** Coordinates in a named system, counted from the system's own zero or from a declared origin. */
final class Projection implements Placement {
    static final String WGS_84 = "EPSG:4326";

    private static final String MGRS = "MGRS:";
    private static final String EXAMPLES =
            "Give crs as \"EPSG:2154\", \"MGRS:54SUE\" or a PROJ string such as \"+proj=utm +zone=32 +datum=WGS84\"";

    private final Import job;
    private final CoordinateTransform toDegrees;
    private final ProjCoordinate zero = new ProjCoordinate(0, 0);
    private final double zeroHeightM;
    private final double metresPerHeightUnit;

    Projection(Import job, String crs, @Nullable Geodetic origin) {
        this.job = job;
        this.zeroHeightM = origin == null ? 0 : origin.heightM();
        job.useGrid();
        String name = crs.strip();
        if (name.toUpperCase(Locale.ROOT).startsWith(MGRS)) {
            MgrsSquare square = MgrsSquare.parse(name.substring(MGRS.length()))
                    .orElseThrow(() -> job.error(Names.quote(crs) + " is not a 100 km MGRS square", EXAMPLES));
            name = square.utmDefinition();
            zero.setValue(square.eastingM(), square.northingM());
        }
        try {
            CoordinateReferenceSystem degrees =
                    new CRSFactory().createFromParameters(null, "+proj=longlat +datum=WGS84");
            CoordinateSystem named = CoordinateSystem.of(job, name.matches("\\d+") ? "EPSG:" + name : name);
            CoordinateReferenceSystem system = named.horizontal();
            metresPerHeightUnit = named.metresPerHeightUnit();
            CoordinateTransformFactory transforms = new CoordinateTransformFactory();
            toDegrees = transforms.createTransform(system, degrees);
            if (origin != null) {
                ProjCoordinate from = new ProjCoordinate(origin.lonDeg(), origin.latDeg());
                transforms.createTransform(degrees, system).transform(from, zero);
            }
        } catch (Proj4jException | IllegalStateException | IllegalArgumentException e) {
            throw job.error("the coordinate system " + Names.quote(crs) + " is not known", EXAMPLES);
        }
    }

    @Override
    public Geodetic place(double x, double y, double z) {
        try {
            ProjCoordinate point =
                    toDegrees.transform(new ProjCoordinate(zero.x + x, zero.y + y), new ProjCoordinate());
            return new Geodetic(point.y, point.x, zeroHeightM + metresPerHeightUnit * z);
        } catch (Proj4jException | IllegalStateException e) {
            throw job.error("the point (" + x + ", " + y + ") lies outside the coordinate system", "Check crs");
        }
    }
}
