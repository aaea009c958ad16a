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
     * it and no other came before the next frame. Frames after the last datagram are not counted.
     */
    static Histogram answers(List<Long> writtenNs, List<Long> receivedNs) {
        Histogram delays = new Histogram(DIGITS);
        int next = 0;
        for (int frame = 0; frame < writtenNs.size(); frame++) {
            long atNs = writtenNs.get(frame);
            while (next < receivedNs.size() && receivedNs.get(next) < atNs) {
                next++;
            }
            boolean overtaken = next == receivedNs.size()
                    || (frame + 1 < writtenNs.size() && receivedNs.get(next) >= writtenNs.get(frame + 1));
            if (overtaken && next > 0 && receivedNs.get(next - 1) >= atNs) {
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
}
