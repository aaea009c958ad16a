package io.posebound.gnss.sbf;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.Ephemeris;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.Satellite;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How one constellation spreads an ephemeris over the numbered parts of its navigation message. */
sealed interface RawFormat permits GpsSubframes, GalileoWords, GlonassStrings, BeidouSubframes {
    /** The data bits of one subframe, page or string, without parity. */
    record Part(Bits bits, GpsTime stamp, SbfBlock block) {}

    Constellation constellation();

    Bits dataBits(SbfBlock block) throws MalformedBlockException;

    /** From 1 to {@link #partCount} for a part of the ephemeris; any other number for the rest of the message. */
    int partNumber(Satellite satellite, Bits bits);

    int partCount(Satellite satellite);

    /** The ephemeris in parts 1 to {@link #partCount}, or null unless they surely belong together. */
    @Nullable
    Ephemeris assemble(Satellite satellite, List<Part> parts);

    /** What a part says by itself. */
    default List<GnssMessage> announcements(Part part) throws MalformedBlockException {
        return List.of();
    }
}
