package io.posebound.sim.bench;

import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.scenario.Scenario.Protocol;
import io.posebound.sim.scenario.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a play: real serial ports where they are named, TCP ports on loopback where the devices ask for them,
 * and else pseudo-terminals linked from a folder.
 */
public final class Ports implements AutoCloseable {
    public static final String PASSWORD_FILE = "caster.password";

    private final Path folder;
    private final Path gnss;
    private final Path can;
    private final Line gnssLine;
    private final Line canLine;
    private final Protocol protocol;
    private final Scenario.Dialect dialect;
    private final @Nullable TcpLine casterLine;

    public Ports(Path folder, @Nullable Path gnssDevice, @Nullable Path canDevice, int baud, Scenario.Devices devices)
            throws IOException {
        this.folder = folder;
        gnss = (gnssDevice == null ? folder.resolve("gnss") : gnssDevice).toAbsolutePath();
        can = (canDevice == null ? folder.resolve("can") : canDevice).toAbsolutePath();
        gnssLine = gnssDevice != null
                ? new SerialLine(gnss, baud)
                : devices.console().onEthernet() ? new TcpLine() : new PseudoTerminal(gnss);
        canLine = canDevice == null ? new PseudoTerminal(can) : new SerialLine(can, baud);
        protocol = devices.caster().protocol();
        dialect = devices.adapter().dialect();
        casterLine = protocol == Protocol.NONE ? null : new TcpLine();
    }

    /** No real ports. */
    public Ports(Path folder, Scenario.Devices devices) throws IOException {
        this(folder, null, null, 0, devices);
    }

    /** As the daemon's configuration names it: a path, or an address. */
    public String gnss() {
        return gnssLine instanceof TcpLine line ? "tcp://" + line.address() : gnss.toString();
    }

    public String can() {
        return can.toString();
    }

    /** The caster's address; null where the corrections go through the receiver. */
    public @Nullable String caster() {
        if (casterLine == null) {
            return null;
        }
        return protocol == Protocol.TCP
                ? "tcp://" + casterLine.address()
                : "ntrip://" + casterLine.address() + "/" + Caster.MOUNT;
    }

    /** Of a real port only this end is known, so the configuration keeps what the drive says of the other. */
    public void enterInto(LiveConfiguration live) throws IOException {
        if (!(gnssLine instanceof SerialLine)) {
            live.set("gnss", "port", Scenarios.quoted(gnss()));
        }
        if (!(canLine instanceof SerialLine)) {
            live.setPath("can", "port", can);
        }
        if (dialect == Scenario.Dialect.ELMUE) {
            live.set("can", "dialect", Scenarios.quoted("elmue")); // the daemon tells only the others apart by itself
        }
        String caster = caster();
        if (caster != null) {
            live.set("corrections", "source", Scenarios.quoted(caster));
        }
        if (protocol == Protocol.NTRIP1 || protocol == Protocol.NTRIP2) {
            Path password = Files.writeString(folder.resolve(PASSWORD_FILE), Caster.PASSWORD + "\n");
            Files.setPosixFilePermissions(password, PosixFilePermissions.fromString("rw-------"));
            live.set("corrections", "user", Scenarios.quoted(Caster.USER));
            live.setPath("corrections", "password_file", password);
        }
    }

    Line gnssLine() {
        return gnssLine;
    }

    Line canLine() {
        return canLine;
    }

    @Nullable
    Line casterLine() {
        return casterLine;
    }

    @Override
    public void close() throws IOException {
        try (gnssLine;
                canLine) {
            if (casterLine != null) {
                casterLine.close();
            }
        }
    }
}
