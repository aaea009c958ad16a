package io.posebound.pipeline;

import io.posebound.gnss.GnssMessage;
import io.posebound.odometry.can.CanFrame;
import java.util.ArrayList;
import java.util.List;

/** Notes what it is fed. */
public final class RecordingFeed implements Feed {
    public final List<GnssMessage> messages = new ArrayList<>();
    public final List<Double> epochsS = new ArrayList<>();
    public final List<Double> framesS = new ArrayList<>();
    public final List<String> steps = new ArrayList<>();

    @Override
    public void message(GnssMessage message, double timeS) {
        messages.add(message);
        if (message instanceof GnssMessage.Measurements) {
            epochsS.add(timeS);
        }
    }

    @Override
    public void frames(List<CanFrame> frames, double timeS) {
        frames.forEach(frame -> framesS.add(timeS));
    }

    @Override
    public void timeStepped(String cause) {
        steps.add(cause);
    }
}
