package io.posebound.device;

import io.posebound.device.caster.CasterAddress;
import io.posebound.device.caster.Credentials;
import io.posebound.host.Clock;
import io.posebound.host.Crew;
import io.posebound.host.Endpoint;
import io.posebound.odometry.can.SlcanSettings;
import io.posebound.pipeline.Intake;
import io.posebound.pipeline.Live;
import io.posebound.pipeline.Transit;
import org.jspecify.annotations.Nullable;

/** The receiver's link and the adapter's, each read by a thread that does nothing slow, so that its stamps are true. */
public final class Links {
    /** A port as it is configured. Only a serial one has a use for {@code baud}. */
    public record Line(Endpoint port, int baud) {}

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
    private final Session adapter;
    private final Line gnssLine;
    private final Line canLine;

    /** Links that feed this pipeline. */
    public Links(Live live, Line gnssLine, Receiver gnss, Line canLine, SlcanSettings slcan, Tap tap) {
        this.live = live;
        this.gnssLine = gnssLine;
        this.canLine = canLine;
        receiver = new ReceiverSession(gnss, live, live.receiver(), tap);
        if (canLine.port() instanceof Endpoint.CanInterface socket) {
            adapter = new CanSocketSession(live, live.adapter(), tap);
            live.adapter().warn(socket.warning(slcan.bitrate()));
        } else {
            adapter = new AdapterSession(slcan, live, live.adapter(), tap);
        }
        receiver.countIn(live.counters());
        adapter.countIn(live.counters());
    }

    /**
     * Starts reading.
     *
     * @param navigation SBF blocks from an earlier run, or none
     */
    public void start(Crew crew, Clock clock, byte[] navigation) {
        receiver.restore(navigation);
        crew.startPrompt(
                "gnss-link",
                new Link("GNSS port " + gnssLine.port(), opener(gnssLine), receiver, live.receiver(), clock));
        crew.startPrompt(
                "can-link", new Link("CAN port " + canLine.port(), opener(canLine), adapter, live.adapter(), clock));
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
        if (line.port() instanceof Endpoint.Tcp server) {
            return new TcpPort.Dialler(server);
        } else if (line.port() instanceof Endpoint.CanInterface socket) {
            CanSocket.Libc libc = CanSocket.load();
            return () -> CanSocket.open(libc, socket.name());
        }
        return () -> SerialPorts.open(((Endpoint.Serial) line.port()).path(), line.baud());
    }
}
