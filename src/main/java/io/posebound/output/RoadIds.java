package io.posebound.output;

import io.posebound.estimation.Domain;
import java.util.List;

/** Which lists of roads go into a datagram. A list is sent whole or not at all: a part might lack the true road. */
final class RoadIds {
    /** Room for eight UUIDs. In UTF-8 that is at most 960 bytes, which fit beside all boxes of a binary datagram. */
    static final int MAX_CHARS = 320;

    /** In UTF-8 that is at most 255 bytes. */
    static final int MAX_CHARS_EACH = 85;

    private RoadIds() {}

    static boolean areSendable(List<String> roads) {
        int chars = 0;
        for (int i = 0; i < roads.size(); i++) {
            if (roads.get(i).length() > MAX_CHARS_EACH) {
                return false;
            }
            chars += roads.get(i).length();
        }
        return !roads.isEmpty() && roads.size() <= Domain.MAX_ROADS && chars <= MAX_CHARS;
    }
}
