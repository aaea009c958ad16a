package io.posebound.device;

import io.posebound.device.caster.CasterAddress;
import io.posebound.device.caster.Credentials;
import io.posebound.host.Clock;
import io.posebound.host.Crew;
import io.posebound.host.ErrorLog;
import io.posebound.odometry.can.SlcanSettings;
import io.posebound.pipeline.Intake;
import io.posebound.pipeline.Live;
import io.posebound.pipeline.Transit;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The receiver's link and the adapter's, each read by a thread that does nothing slow, so that its stamps are true. */
public final class Links {
    /** A serial port as it is configured. Its name may be a link, and need not exist yet. */
    public record Line(Path port, int baud) {}

    /**
     * How the receiver is dealt with.
     *
     * @param setUp whether to send it commands
     * @param connection its own name for the port, until its prompt says otherwise
     * @param transit is told each epoch's time on the line
     */
    public record Receiver(boolean setUp, String connection, Intake intake, Transit transit) {}

    /** A source of corrections on the network. */
    public record Caster(CasterAddress address, @Nullable Credentials credentials, boolean sendsPosition) {}

    private final Live live;
    private final ReceiverSession receiver;
    private final AdapterSession adapter;

    /** Links that feed this pipeline. */
    public Links(Live live, Receiver gnss, SlcanSettings slcan, Tap tap, ErrorLog errors) {
        this.live = live;
        receiver = new ReceiverSession(gnss, live, live.receiver(), tap);
        adapter = new AdapterSession(slcan, live, live.adapter(), tap, errors);
        receiver.countIn(live.counters());
        live.counters().addBus(adapter::frames, adapter::badLines);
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

    /** Starts fetching corrections. A network can stall that thread for long, so nothing watches or waits for it. */
    public void start(Crew crew, Clock clock, Caster caster) {
        crew.startUnwatched(
                "caster", new CasterLink(caster, live::whereabouts, receiver.corrections, live.base(), clock));
    }

    /** The navigation blocks worth keeping for the next run. */
    public byte[] navigation() {
        return receiver.navigation();
    }

    private static Port.Opener opener(Line line) {
        return () -> SerialPorts.open(line.port(), line.baud());
    }
}
