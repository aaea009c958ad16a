package io.posebound.map.read;

import io.posebound.input.InputException;
import io.posebound.input.Names;

/** Refuses a part of a map that looks whole: a server that gives up still ends the file properly, and says so in it. */
final class Downloads {
    private static final String ALL_PAGES = "Download all of its pages, such as with ogr2ogr";

    private Downloads() {}

    /** Of what Overpass and the OpenStreetMap API say, only a "runtime remark" is harmless. */
    static void checkRemark(Import job, String remark) {
        String text = remark.strip().replaceAll("\\s+", " ");
        if (!text.isEmpty() && (!text.startsWith("runtime remark") || text.contains("error"))) {
            throw notWhole(
                    job,
                    Names.quote(text, 300),
                    "Download it again, for a smaller area or with a higher [timeout:] or [maxsize:]");
        }
    }

    /** In GeoJSON a remark is anyone's, unless a converter has kept that of Overpass. */
    static void checkFreeRemark(Import job, String remark) {
        if (remark.startsWith("runtime error")) {
            checkRemark(job, remark);
        }
    }

    /** ArcGIS servers mark a page of results that is not the last. */
    static void checkTransferLimit(Import job, String exceeded) {
        if (exceeded.equals("true")) {
            throw notWhole(job, "exceededTransferLimit", ALL_PAGES);
        }
    }

    /** WFS and OGC API servers give the number of features on all pages. */
    static void checkCount(Import job, int features, long matched) {
        if (features < matched) {
            job.atWholeFile();
            throw notWhole(
                    job,
                    features + " of " + matched + " features",
                    ALL_PAGES + "; if you took the others out, remove numberMatched and totalFeatures");
        }
    }

    private static InputException notWhole(Import job, String words, String remedy) {
        return job.error("the download is not whole, as its server says: " + words, remedy);
    }
}
