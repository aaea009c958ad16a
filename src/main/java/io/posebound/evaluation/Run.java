package io.posebound.evaluation;

import io.posebound.geo.GpsTime;
import io.posebound.pipeline.PoseRecord;

/** What is gathered from one pose file. */
record Run(String name, Scorer scorer, Timeline timeline, StatusTally statuses) {
    Run(String name, Scorer scorer) {
        this(name, scorer, new Timeline(), new StatusTally());
    }

    void add(PoseRecord record) {
        Verdict verdict = scorer.add(record);
        GpsTime time = record.time();
        double timeS = time == null ? Double.NaN : Truth.secondsOf(time);
        statuses.add(record.pose(), timeS);
        if (time != null) {
            timeline.add(new Timeline.Moment(timeS, record.pose(), verdict));
        }
    }
}
