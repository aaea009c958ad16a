package io.posebound.output.listen;

import io.posebound.input.InputException;
import io.posebound.output.Address;
import io.posebound.output.Interfaces;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.StandardSocketOptions;
import java.net.UnknownHostException;
import java.nio.channels.DatagramChannel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens the socket that receives what an output with the same address sends. */
final class Sockets {
    /** Holds some seconds of the fastest output while a slow reader catches up. The system may grant less. */
    private static final int RECEIVE_BUFFER_BYTES = 4 << 20;

    /** The two broadcast addresses that no interface lists. */
    private static final List<String> UNLISTED_BROADCASTS = List.of("255.255.255.255", "127.255.255.255");

    private Sockets() {}

    static DatagramChannel open(Address address, @Nullable String networkInterface) throws IOException {
        InetSocketAddress target = resolve(address);
        InetAddress host = target.getAddress();
        if (networkInterface != null && !host.isMulticastAddress()) {
            throw new InputException(
                    "--interface is for multicast groups, and " + address.host() + " is none", "Leave it out");
        }
        boolean broadcast = isBroadcast(host);
        boolean shared = broadcast || host.isMulticastAddress();
        if (!shared && !isOwn(host)) {
            throw new InputException(
                    address.host() + " is not an address of this machine",
                    "Name the address that the daemon sends to, or 0.0.0.0:" + address.port() + " for all of them");
        }
        DatagramChannel channel = channel(host);
        try {
            channel.setOption(StandardSocketOptions.SO_REUSEADDR, shared);
            channel.setOption(StandardSocketOptions.SO_RCVBUF, RECEIVE_BUFFER_BYTES);
            // Neither a broadcast address nor a link-local group can be bound everywhere.
            bind(channel, shared ? new InetSocketAddress(address.port()) : target, address);
            if (host.isMulticastAddress()) {
                join(channel, host, networkInterface);
            }
            return channel;
        } catch (IOException | InputException e) {
            channel.close();
            throw e;
        }
    }

    private static InetSocketAddress resolve(Address address) {
        try {
            return address.resolve();
        } catch (UnknownHostException e) {
            throw new InputException("The host " + address.host() + " is unknown", "Check it, or give its address");
        }
    }

    private static DatagramChannel channel(InetAddress host) throws IOException {
        try {
            return DatagramChannel.open(Interfaces.family(host));
        } catch (UnsupportedOperationException e) {
            throw new InputException("This machine has no IPv6", "Use an IPv4 address");
        }
    }

    private static void bind(DatagramChannel channel, InetSocketAddress local, Address address) throws IOException {
        try {
            channel.bind(local);
        } catch (BindException e) {
            throw new IOException(
                    "cannot listen on " + address + ": " + e.getMessage()
                            + ". If another consumer has the port, add an [[output]] with a port of its own.",
                    e);
        }
    }

    /** Without a choice of interface, joins on each one that allows it. */
    private static void join(DatagramChannel channel, InetAddress group, @Nullable String name) throws IOException {
        IOException failure = new SocketException("no network interface has an address");
        boolean joined = false;
        for (NetworkInterface via : interfaces(name)) {
            try {
                channel.join(group, via);
                joined = true;
            } catch (IOException e) {
                failure = e;
            }
        }
        if (!joined) {
            throw new IOException("cannot join " + group.getHostAddress() + ": " + failure.getMessage(), failure);
        }
    }

    private static List<NetworkInterface> interfaces(@Nullable String name) throws SocketException {
        if (name == null) {
            return NetworkInterface.networkInterfaces().toList();
        }
        try {
            return List.of(Interfaces.find(name));
        } catch (SocketException e) {
            throw new InputException(String.valueOf(e.getMessage()), "Give one of them to --interface");
        }
    }

    private static boolean isOwn(InetAddress host) throws SocketException {
        return host.isAnyLocalAddress() || host.isLoopbackAddress() || NetworkInterface.getByInetAddress(host) != null;
    }

    private static boolean isBroadcast(InetAddress host) throws SocketException {
        return UNLISTED_BROADCASTS.contains(host.getHostAddress())
                || NetworkInterface.networkInterfaces()
                        .flatMap(via -> via.getInterfaceAddresses().stream())
                        .anyMatch(own -> !host.isAnyLocalAddress() && host.equals(own.getBroadcast()));
    }
}
