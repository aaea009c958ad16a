package io.posebound.gnss.sbf;

import io.posebound.gnss.GnssMessage;
import java.util.ArrayList;
import java.util.List;

/** Reads RFStatus: flags for spoofing, then a sub-block for each band in which the receiver sees interference. */
final class RfStatusBlock {
    private static final int FIRST_BAND = 20;
    private static final int BAND_LENGTH = 7;
    private static final int NOT_MITIGATED = 8;

    private RfStatusBlock() {}

    static GnssMessage read(SbfBlock block) throws MalformedBlockException {
        MalformedBlockException.unless(block.length() >= FIRST_BAND);
        int count = block.u1(14);
        int length = block.u1(15);
        MalformedBlockException.unless(
                count == 0 || (length >= BAND_LENGTH && FIRST_BAND + count * length <= block.length()));
        List<Double> jammedHz = new ArrayList<>();
        for (int at = FIRST_BAND; at < FIRST_BAND + count * length; at += length) {
            int info = block.u1(at + 6);
            if ((info & 0x0F) == NOT_MITIGATED && info >> 6 == 0) {
                jammedHz.add((double) block.u4(at));
            }
        }
        return new GnssMessage.Interference((block.u1(16) & 0b11) != 0, List.copyOf(jammedHz));
    }
}
