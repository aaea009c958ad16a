package io.posebound.benchmark;

import java.util.List;
import org.HdrHistogram.Histogram;

/** Histograms of nanoseconds, from rising lists of instants. */
final class Delays {
    private static final int DIGITS = 3;

    private Delays() {}

    /**
     * From each frame to the datagram that answers it. Datagrams answer frames in order, one each. The daemon merges
     * samples that it reads together, though, so a frame shares the datagram of the frame before when that came after
     * it and was the last of its burst. Frames after the last datagram are not counted.
     */
    static Histogram answers(List<Long> writtenNs, List<Long> receivedNs) {
        Histogram delays = new Histogram(DIGITS);
        int next = 0;
        for (long atNs : writtenNs) {
            while (next < receivedNs.size() && receivedNs.get(next) < atNs) {
                next++;
            }
            if (next > 0 && receivedNs.get(next - 1) >= atNs && endsBurst(next - 1, writtenNs, receivedNs)) {
                delays.recordValue(receivedNs.get(next - 1) - atNs);
            } else if (next < receivedNs.size()) {
                delays.recordValue(receivedNs.get(next++) - atNs);
            }
        }
        return delays;
    }

    /** From each instant to the next. */
    static Histogram gaps(List<Long> receivedNs) {
        Histogram gaps = new Histogram(DIGITS);
        for (int i = 1; i < receivedNs.size(); i++) {
            gaps.recordValue(receivedNs.get(i) - receivedNs.get(i - 1));
        }
        return gaps;
    }

    /** Whether a frame is written before the datagram that follows this one, or none follows. */
    private static boolean endsBurst(int datagram, List<Long> writtenNs, List<Long> receivedNs) {
        return datagram + 1 == receivedNs.size()
                || writtenNs.stream()
                        .anyMatch(atNs -> atNs > receivedNs.get(datagram) && atNs <= receivedNs.get(datagram + 1));
    }
}
