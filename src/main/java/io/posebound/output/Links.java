package io.posebound.output;

import io.posebound.pipeline.HealthRecord.LinkState;

/** The states of the two serial links, which pose records carry along. */
public record Links(LinkState gnss, LinkState can) {
    /** The word for a state in JSON. */
    public static String name(LinkState state) {
        return switch (state) {
            case UP -> "up";
            case SILENT -> "silent";
            case ABSENT -> "absent";
            case FORBIDDEN -> "forbidden";
            case BUSY -> "busy";
        };
    }

    /** The number for a state in the binary datagram, where 0 means unknown. */
    static byte code(LinkState state) {
        return switch (state) {
            case UP -> 1;
            case SILENT -> 2;
            case ABSENT -> 3;
            case FORBIDDEN -> 4;
            case BUSY -> 5;
        };
    }
}
