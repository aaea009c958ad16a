package io.posebound.device;

import io.posebound.odometry.can.CanFrame;
import io.posebound.odometry.can.SlcanCommands;
import io.posebound.odometry.can.SlcanDecoder;
import io.posebound.odometry.can.SlcanSettings;
import io.posebound.pipeline.Counters;
import io.posebound.pipeline.Feed;
import io.posebound.pipeline.LinkMonitor;
import java.util.ArrayList;
import java.util.List;

/** Opens an SLCAN adapter's channel, stamps its frames, and closes the channel at the end. */
final class AdapterSession implements Session {
    private record Received(CanFrame frame, long adapterMs) {}

    private final Feed feed;
    private final LinkMonitor monitor;
    private final Tap tap;

    private final List<Received> received = new ArrayList<>();
    private final SlcanDecoder decoder = new SlcanDecoder((frame, ms) -> received.add(new Received(frame, ms)));
    private final SlcanCommands commands;
    private final FrameClock clock = new FrameClock();

    AdapterSession(SlcanSettings settings, Feed feed, LinkMonitor monitor, Tap tap) {
        this.feed = feed;
        this.monitor = monitor;
        this.tap = tap;

        commands = new SlcanCommands(settings, decoder);
    }

    @Override
    public void countIn(Counters totals) {
        totals.addBus(decoder::frames, decoder::badLines);
    }

    @Override
    public void opened(Port port, double timeS) {
        commands.restart();
        clock.restart();
        command(port, timeS);
    }

    @Override
    public void received(Port port, byte[] bytes, int length, double timeS) {
        received.clear();
        decoder.feed(bytes, 0, length, Math.round(timeS * 1e9));
        if (length == 0) {
            feed.frames(List.of(), timeS);
        } else if (!received.isEmpty()) {
            monitor.valid(timeS);
            pass(timeS);
        }
        command(port, timeS);
    }

    @Override
    public void closing(Port port) {
        port.write(SlcanCommands.close());
    }

    private void pass(double arrivalS) {
        clock.observe(received.get(received.size() - 1).adapterMs(), arrivalS);
        int next = 0;
        while (next < received.size()) {
            long adapterMs = received.get(next).adapterMs();
            List<CanFrame> frames = new ArrayList<>();
            while (next < received.size() && received.get(next).adapterMs() == adapterMs) {
                frames.add(received.get(next++).frame());
            }
            double timeS = clock.timeS(adapterMs, arrivalS);
            feed.frames(frames, timeS);
            tap.frames(frames, timeS);
        }
    }

    private void command(Port port, double timeS) {
        byte[] due = commands.due(Math.round(timeS * 1e9));
        if (due.length > 0) {
            port.write(due);
        }
        monitor.warn(commands.warning().orElse(""));
    }
}
