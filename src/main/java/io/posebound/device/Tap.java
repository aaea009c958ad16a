package io.posebound.device;

import io.posebound.odometry.can.CanFrame;
import java.util.List;

/** Is shown all that the links deliver, to record it. Each method is called by its link's thread, and must not wait. */
public interface Tap {
    /** Records nothing. */
    Tap NONE = new Tap() {
        @Override
        public void received(byte[] bytes, int length, double timeS, byte[] navigation) {}

        @Override
        public void frames(List<CanFrame> frames, double timeS) {}

        @Override
        public void corrections(byte[] bytes, double timeS) {}
    };

    /**
     * One read from the receiver.
     *
     * @param bytes valid during the call only
     * @param navigation the SBF blocks of all navigation data known after these bytes; never changed afterwards
     */
    void received(byte[] bytes, int length, double timeS, byte[] navigation);

    /** One read from a caster, on the receiver's thread and never changed afterwards; empty for a new connection. */
    void corrections(byte[] bytes, double timeS);

    /** Frames that share a stamp; the list is never changed afterwards. */
    void frames(List<CanFrame> frames, double timeS);
}
