package io.posebound.sim.bench;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The two lines of a play: real serial ports where they are named, else pseudo-terminals linked from a folder. */
public final class Ports implements AutoCloseable {
    private final Path gnss;
    private final Path can;
    private final Line gnssLine;
    private final Line canLine;

    public Ports(Path folder, @Nullable Path gnssDevice, @Nullable Path canDevice, int baud) {
        gnss = (gnssDevice == null ? folder.resolve("gnss") : gnssDevice).toAbsolutePath();
        can = (canDevice == null ? folder.resolve("can") : canDevice).toAbsolutePath();
        gnssLine = gnssDevice == null ? new PseudoTerminal(gnss) : new SerialLine(gnss, baud);
        canLine = canDevice == null ? new PseudoTerminal(can) : new SerialLine(can, baud);
    }

    static Ports pseudo(Path folder) {
        return new Ports(folder, null, null, 0);
    }

    public Path gnss() {
        return gnss;
    }

    public Path can() {
        return can;
    }

    Line gnssLine() {
        return gnssLine;
    }

    Line canLine() {
        return canLine;
    }

    @Override
    public void close() throws IOException {
        gnssLine.close();
        canLine.close();
    }
}
