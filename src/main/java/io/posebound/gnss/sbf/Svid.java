package io.posebound.gnss.sbf;

import io.posebound.gnss.Constellation;
import io.posebound.gnss.Satellite;
import org.jspecify.annotations.Nullable;

/** SBF's numbering of satellites. */
final class Svid {
    private Svid() {}

    /** Null for other systems, and for 62: a GLONASS satellite whose slot is unknown. */
    static @Nullable Satellite satellite(int svid) {
        if (svid >= 1 && svid <= 37) {
            return new Satellite(Constellation.GPS, svid);
        } else if (svid >= 38 && svid <= 68 && svid != 62) {
            return new Satellite(Constellation.GLONASS, svid - (svid < 62 ? 37 : 38));
        } else if (svid >= 71 && svid <= 106) {
            return new Satellite(Constellation.GALILEO, svid - 70);
        } else if (svid >= 141 && svid <= 180) {
            return new Satellite(Constellation.BEIDOU, svid - 140);
        } else if (svid >= 181 && svid <= 190) {
            return new Satellite(Constellation.QZSS, svid - 180);
        } else if (svid >= 223 && svid <= 245) {
            return new Satellite(Constellation.BEIDOU, svid - 182);
        }
        return null;
    }

    /** 0 for a satellite that has none. */
    static int number(Satellite satellite) {
        int number = satellite.number();
        int svid =
                switch (satellite.constellation()) {
                    case GPS -> number;
                    case GLONASS -> number + (number <= 24 ? 37 : 38);
                    case GALILEO -> number + 70;
                    case BEIDOU -> number + (number <= 40 ? 140 : 182);
                    case QZSS -> number + 180;
                };
        return satellite.equals(satellite(svid)) ? svid : 0;
    }

    /** The satellite that a navigation block is about, or null unless it is of this constellation. */
    static @Nullable Satellite of(SbfBlock block, Constellation constellation) {
        Satellite satellite = satellite(block.u1(SbfBlock.BODY));
        return satellite != null && satellite.constellation() == constellation ? satellite : null;
    }
}
