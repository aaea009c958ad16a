package io.posebound.device;

import io.posebound.device.caster.CasterClient;
import io.posebound.geo.Geodetic;
import io.posebound.host.Clock;
import io.posebound.host.Crew;
import io.posebound.pipeline.Channel;
import io.posebound.pipeline.HealthRecord;
import io.posebound.pipeline.LinkMonitor;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a caster's client on a thread of its own, and hands its bytes to the thread that reads the receiver. */
final class CasterLink implements Crew.Step, CasterClient.Listener {
    private final Channel<byte[]> out;
    private final LinkMonitor monitor;
    private final CasterClient client;
    private @Nullable String problem;

    CasterLink(
            Links.Caster caster,
            Supplier<@Nullable Geodetic> position,
            Channel<byte[]> out,
            LinkMonitor monitor,
            Clock clock) {
        this.out = out;
        this.monitor = monitor;
        client = new CasterClient(
                caster.address(),
                caster.credentials(),
                () -> caster.sendsPosition() ? position.get() : null,
                this,
                clock);
    }

    @Override
    public void run() {
        client.run();
        String present = client.problem();
        if (present != null) {
            monitor.unavailable(HealthRecord.LinkState.ABSENT, "the caster " + present);
        } else if (problem != null && !monitor.isOpen()) {
            monitor.opened();
        }
        problem = present;
    }

    @Override
    public void finish() {
        client.finish();
    }

    @Override
    public void connected() {
        if (client.problem() == null) {
            monitor.opened();
        }
        out.offer(new byte[0]);
    }

    @Override
    public void received(byte[] bytes, int length) {
        out.offer(Arrays.copyOf(bytes, length));
    }
}
