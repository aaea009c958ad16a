package io.posebound.odometry.can;

/**
 * The parts of a J1939 id. Only the parameter group says what a frame holds, so the rest may be placeholders.
 *
 * <pre>
 * priority (3 bits) | pages (2) | format (8) | destination if the format is below 240, else group (8) | source (8)
 * </pre>
 */
final class J1939 {
    static final int SOURCE = 0xff;

    private static final int PAGES_AND_FORMAT = 0x3ff_0000;
    private static final int SPECIFIC = 0xff00;
    private static final int FIRST_BROADCAST_FORMAT = 0xf0;
    private static final int PROPRIETARY_A = 0xef;
    private static final int PROPRIETARY_B = 0xff;

    /** This and the global address after it are no sender's. */
    private static final int NULL_ADDRESS = 0xfe;

    private J1939() {}

    /** Whether an id is a broadcast group from the null address, which shows J1939 in a file that does not state it. */
    static boolean hasPlaceholder(long id) {
        return (id & SOURCE) == NULL_ADDRESS && (id >> 16 & 0xff) >= FIRST_BROADCAST_FORMAT;
    }

    /** An id without its priority and source. */
    static long group(long id) {
        return id & (PAGES_AND_FORMAT | SPECIFIC);
    }

    /**
     * The bits that a frame must share with a DBC file's id. A real source address counts where the layout depends on
     * it: in a proprietary group, and in one that the file defines for several senders.
     */
    static int mask(int id, boolean definedOnce) {
        int format = (id >> 16) & 0xff;
        boolean anyDestination = format < FIRST_BROADCAST_FORMAT && (id & SPECIFIC) >> 8 >= NULL_ADDRESS;
        boolean anySource =
                (id & SOURCE) >= NULL_ADDRESS || (definedOnce && format != PROPRIETARY_A && format != PROPRIETARY_B);
        return PAGES_AND_FORMAT | (anyDestination ? 0 : SPECIFIC) | (anySource ? 0 : SOURCE);
    }
}
