package io.posebound.map.read;

import io.posebound.map.MapSource;
import io.posebound.map.MapSource.HeightReference;
import io.posebound.map.RoadMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides what a height in the file is worth. NaN stands for none: no height is ever made up. */
final class Heights {
    private final Import job;
    private final @Nullable HeightReference reference;

    /** The format's own convention, if it has one, holds unless the user declares another. */
    Heights(Import job, @Nullable HeightReference convention) {
        MapSource source = job.source();
        this.job = job;
        this.reference = source.heightReference() == null ? convention : source.heightReference();
    }

    /** The height above the ellipsoid, or NaN where the file's is absent or is not to be used. */
    double ellipsoidalM(double fileHeightM) {
        if (Double.isNaN(fileHeightM) || reference == HeightReference.IGNORE) {
            return Double.NaN;
        }
        if (reference == null || (job.areHeightsInDoubt() && job.source().heightReference() == null)) {
            if (job.source().groundHeightM() == null) {
                throw job.error(
                        "the map has heights, but does not say what they are measured from",
                        "Set height_reference to \"ellipsoid\", \"sea_level\" with geoid_offset_m, or \"ignore\"");
            }
            job.count("heights left unused, as no height_reference is set");
            return Double.NaN;
        }
        double heightM = fileHeightM + Objects.requireNonNullElse(job.source().geoidOffsetM(), 0.0);
        if (!(RoadMap.LOWEST_ROAD_M <= heightM && heightM <= RoadMap.HIGHEST_ROAD_M)) {
            throw job.error(
                    "no road lies at a height of " + heightM + " m",
                    "Give heights in metres, or set height_reference = \"ignore\"");
        }
        return heightM;
    }

    /** Where the heights of the finished map came from, for the user. */
    String describe(int fromFile, int facets) {
        Double groundM = job.source().groundHeightM();
        String without = groundM == null ? "free" : "ground_height_m = " + groundM;
        String with = reference == HeightReference.SEA_LEVEL
                ? "from the file, above sea level, which is " + job.source().geoidOffsetM() + " m above the ellipsoid"
                : "from the file, above the ellipsoid";
        if (fromFile == 0) {
            return without;
        }
        return fromFile == facets ? with : with + "; " + without + " for " + (facets - fromFile) + " facets without";
    }
}
