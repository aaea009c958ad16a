package io.posebound.device;

import io.posebound.host.Clock;
import io.posebound.host.Crew;
import io.posebound.host.ErrorLog;
import io.posebound.odometry.can.SlcanSettings;
import io.posebound.pipeline.Live;
import java.nio.file.Path;
import java.util.List;

/** The receiver's link and the adapter's, each read by a thread that does nothing slow, so that its stamps are true. */
public final class Links {
    /** A serial port as it is configured. Its name may be a link, and need not exist yet. */
    public record Line(Path port, int baud) {}

    private final Live live;
    private final ReceiverSession receiver;
    private final AdapterSession adapter;

    /**
     * Links that feed this pipeline.
     *
     * @param setUp the commands for the receiver; none to leave it alone
     */
    public Links(Live live, List<String> setUp, SlcanSettings slcan, Tap tap, ErrorLog errors) {
        this.live = live;
        receiver = new ReceiverSession(setUp, live, live.receiver(), tap);
        adapter = new AdapterSession(slcan, live, live.adapter(), tap, errors);
        live.counters().addLinks(receiver::counters, adapter::frames, adapter::badLines);
    }

    /**
     * Starts reading.
     *
     * @param navigation SBF blocks from an earlier run, or none
     */
    public void start(Crew crew, Clock clock, Line gnss, Line can, byte[] navigation) {
        receiver.restore(navigation);
        crew.startPrompt(
                "gnss-link",
                new SerialLink("GNSS port " + gnss.port(), opener(gnss), receiver, live.receiver(), clock));
        crew.startPrompt(
                "can-link", new SerialLink("CAN port " + can.port(), opener(can), adapter, live.adapter(), clock));
    }

    /** The navigation blocks worth keeping for the next run. */
    public byte[] navigation() {
        return receiver.navigation();
    }

    private static Port.Opener opener(Line line) {
        return () -> SerialPorts.open(line.port(), line.baud());
    }
}
