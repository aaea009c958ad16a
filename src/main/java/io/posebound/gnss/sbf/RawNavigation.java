package io.posebound.gnss.sbf;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.Ephemeris;
import io.posebound.gnss.GlonassEphemeris;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.sbf.RawFormat.Part;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** Collects the parts of each satellite's raw navigation message until they make an ephemeris. */
final class RawNavigation {
    private static final Map<Integer, RawFormat> FORMATS = Map.of(
            SbfBlock.GPS_RAW_CA,
            new GpsSubframes(Constellation.GPS),
            SbfBlock.QZS_RAW_CA,
            new GpsSubframes(Constellation.QZSS),
            SbfBlock.GAL_RAW_INAV,
            new GalileoWords(),
            SbfBlock.GLO_RAW_CA,
            new GlonassStrings(),
            SbfBlock.BDS_RAW,
            new BeidouSubframes());

    /** An issue of data may come round again after some hours, so parts further apart than this are not joined. */
    private static final double JOINED_WITHIN_S = 1800;

    private final Map<Satellite, Map<Integer, Part>> latest = new HashMap<>();
    private final GlonassHealth glonassHealth = new GlonassHealth();

    /** Passes on each message that a block completes, with the blocks that it was made of. Ignores other types. */
    void accept(SbfBlock block, GpsTime stamp, BiConsumer<GnssMessage, List<SbfBlock>> sink)
            throws MalformedBlockException {
        RawFormat format = FORMATS.get(block.number());
        if (format == null) {
            return;
        }
        Part part = new Part(format.dataBits(block), stamp, block);
        Satellite satellite = Svid.of(block, format.constellation());
        boolean parityHolds = block.u1(15) == 1;
        if (satellite == null || !parityHolds) {
            return;
        }
        format.announcements(part).forEach(message -> sink.accept(message, List.of(block)));
        if (satellite.constellation() == Constellation.GLONASS) {
            glonassHealth.hear(satellite, part, sink);
        }
        int number = format.partNumber(satellite, part.bits());
        if (number < 1 || number > format.partCount(satellite)) {
            return;
        }
        Map<Integer, Part> known = latest.computeIfAbsent(satellite, key -> new TreeMap<>());
        known.put(number, part);
        known.values().removeIf(other -> Math.abs(stamp.secondsSince(other.stamp())) > JOINED_WITHIN_S);
        List<Part> parts = List.copyOf(known.values());
        Ephemeris ephemeris = parts.size() == format.partCount(satellite) ? format.assemble(satellite, parts) : null;
        List<SbfBlock> blocks = parts.stream().map(Part::block).toList();
        if (ephemeris instanceof GlonassEphemeris glonass) {
            glonassHealth.vet(glonass, blocks, sink);
        } else if (ephemeris != null) {
            sink.accept(ephemeris, blocks);
        }
    }
}
