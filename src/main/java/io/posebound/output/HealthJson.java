package io.posebound.output;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.GnssMessage;
import io.posebound.pipeline.HealthRecord;
import java.nio.ByteBuffer;
import java.util.Map;

/** Writes the health record: one line of JSON that has a {@code type} and no {@code status}. It serves one thread. */
final class HealthJson {
    private static final int VERSION = 1;
    private static final int MAX_NAME_BYTES = 60;
    private static final int MAX_WARNING_BYTES = 240;

    /** The end of the record, with the longest count of omitted counters. */
    private static final int TAIL_BYTES = "},\"counters_omitted\":2147483647}\n".length();

    private final Ascii out = new Ascii(2 * PoseJson.MAX_BYTES);

    /** The datagram, in a buffer that is valid until the next call. */
    ByteBuffer encode(HealthRecord health, long seq) {
        out.cutTo(0).add("{\"v\":").integer(VERSION);
        out.field("type").add("\"health\"");
        out.field("seq").integer(seq);
        GpsTime time = health.time();
        if (time != null) {
            PoseJson.addTime(out, time);
        }
        thousandths("uptime_s", health.uptimeS());
        link("gnss", health.gnss());
        link("can", health.can());
        if (health.corrections() != null) {
            link("base", health.corrections());
        }
        GnssMessage.Interference interference = health.interference();
        if (interference != null) {
            out.field("spoofing").add(String.valueOf(interference.spoofed()));
            out.field("jamming").add(String.valueOf(interference.jammed()));
        }
        out.field("satellites").integer(health.satellites());
        solves(health.solves());
        countersToTheEnd(health.counters());
        return out.buffer();
    }

    private void link(String name, HealthRecord.Link link) {
        out.field(name).add("{\"state\":\"").add(Links.name(link.state())).add('"');
        thousandths("age_s", link.ageS());
        out.field("opens").integer(link.opens());
        if (!link.warning().isEmpty()) {
            out.field("warning").quoted(link.warning(), MAX_WARNING_BYTES);
        }
        out.add('}');
    }

    private void solves(HealthRecord.Solves solves) {
        out.field("solves").add("{\"count\":").integer(solves.count());
        out.field("cut_short").integer(solves.cutShort());
        thousandths("last_ms", solves.lastMs());
        thousandths("median_ms", solves.medianMs());
        thousandths("p99_ms", solves.p99Ms());
        thousandths("max_ms", solves.maxMs());
        out.add('}');
    }

    /** Where not all fit in a datagram, those at zero give way first. */
    private void countersToTheEnd(Map<String, Long> counters) {
        int start = out.field("counters").add('{').length();
        int omitted = counters(counters, start, true);
        if (omitted > 0) {
            omitted = counters(counters, start, false);
        }
        out.add('}');
        if (omitted > 0) {
            out.field("counters_omitted").integer(omitted);
        }
        out.add("}\n");
    }

    /** Returns how many found no room. */
    private int counters(Map<String, Long> counters, int start, boolean withZeros) {
        out.cutTo(start);
        int omitted = 0;
        for (Map.Entry<String, Long> counter : counters.entrySet()) {
            int before = out.length();
            if (withZeros || counter.getValue() != 0) {
                out.add(before == start ? "" : ",").quoted(counter.getKey(), MAX_NAME_BYTES);
                out.add(':').integer(counter.getValue());
            }
            if (out.length() + TAIL_BYTES > PoseJson.MAX_BYTES) {
                out.cutTo(before);
                omitted++;
            }
        }
        return omitted;
    }

    private void thousandths(String name, double value) {
        if (Double.isFinite(value)) {
            out.field(name).decimal(Math.round(value * 1000), 3);
        }
    }
}
