package io.posebound.host;

import java.nio.file.Path;

/** Where on the host a device is reached. Each prints as it is written in a configuration. */
public sealed interface Endpoint {
    /** A serial port. Its name may be a link, and need not exist yet. */
    record Serial(Path path) implements Endpoint {
        @Override
        public String toString() {
            return path.toString();
        }
    }

    /** A server to connect to. */
    record Tcp(String host, int port) implements Endpoint {
        @Override
        public String toString() {
            return "tcp://" + host + ":" + port;
        }
    }

    /** A SocketCAN interface. */
    record CanInterface(String name) implements Endpoint {
        /** The command that sets it up so that it stays silent. */
        public String listenOnlyCommand(int bitrate) {
            return "ip link set " + name + " up type can bitrate " + bitrate + " listen-only on";
        }

        /** Its mode is set outside the daemon, which cannot vouch for it. */
        public String warning(int bitrate) {
            return "silence on the bus is not assured unless " + name + " was set up with: "
                    + listenOnlyCommand(bitrate);
        }

        @Override
        public String toString() {
            return name;
        }
    }
}
