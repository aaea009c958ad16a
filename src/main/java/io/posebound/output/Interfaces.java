package io.posebound.output;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.ProtocolFamily;
import java.net.SocketException;
import java.net.StandardProtocolFamily;
import java.util.List;
import java.util.stream.Collectors;

/** Finds the network interface that a user named. */
public final class Interfaces {
    private Interfaces() {}

    /** The interface with this name or this address. */
    public static NetworkInterface find(String nameOrAddress) throws SocketException {
        List<NetworkInterface> all = NetworkInterface.networkInterfaces().toList();
        for (NetworkInterface candidate : all) {
            if (candidate.getName().equals(nameOrAddress)
                    || candidate
                            .inetAddresses()
                            .anyMatch(a -> a.getHostAddress().equals(nameOrAddress))) {
                return candidate;
            }
        }
        throw new SocketException("no network interface \"" + nameOrAddress + "\" has an address (there are: "
                + all.stream().map(NetworkInterface::getName).collect(Collectors.joining(", ")) + ")");
    }

    /** An address of the interface from which {@code target} can be addressed. */
    static InetAddress sourceFor(NetworkInterface via, InetAddress target) throws SocketException {
        return via.inetAddresses()
                .filter(own -> family(own).equals(family(target)))
                .min((a, b) -> Boolean.compare(
                        a.isLinkLocalAddress() != target.isLinkLocalAddress(),
                        b.isLinkLocalAddress() != target.isLinkLocalAddress()))
                .orElseThrow(() -> new SocketException(via.getName() + " has no address of the consumer's IP version"));
    }

    public static ProtocolFamily family(InetAddress address) {
        return address instanceof Inet4Address ? StandardProtocolFamily.INET : StandardProtocolFamily.INET6;
    }
}
