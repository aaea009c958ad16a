package io.posebound.pipeline;

import io.posebound.gnss.GnssMessage;
import io.posebound.odometry.can.CanFrame;
import java.util.List;

/** Where the edges put their inputs. Times are seconds on the pipeline's timeline. Each kind comes from one thread. */
public interface Feed {
    void message(GnssMessage message, double timeS);

    /** Frames that share a stamp. The list is not changed afterwards; an empty one only tells the time. */
    void frames(List<CanFrame> frames, double timeS);

    /** The clock behind the timeline has jumped. The cause completes "restarted after". */
    void timeStepped(String cause);
}
