package io.posebound.device.caster;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.function.Supplier;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;

/** Opens the socket. Under TLS the caster's certificate must be trusted and name the host before anything is sent. */
final class Dialler {
    private static final int CONNECT_MS = 10_000;
    private static final int READ_MS = 200;

    private Dialler() {}

    /** The name is looked up each time, since a vehicle changes networks. Reads time out within a fifth of a second. */
    static Socket dial(CasterAddress address, Supplier<SSLSocketFactory> tls) throws IOException {
        Socket plain = new Socket();
        try {
            plain.connect(new InetSocketAddress(address.host(), address.port()), CONNECT_MS);
            plain.setSoTimeout(CONNECT_MS);
            Socket socket = address.scheme() == CasterAddress.Scheme.NTRIPS ? secure(plain, address, tls.get()) : plain;
            socket.setSoTimeout(READ_MS);
            return socket;
        } catch (IOException e) {
            plain.close();
            throw e;
        }
    }

    /** What went wrong, to follow the caster's address. */
    static String explain(IOException failure) {
        if (failure instanceof CasterException) {
            return String.valueOf(failure.getMessage());
        } else if (failure instanceof UnknownHostException) {
            return "cannot be looked up; check the name and the network";
        }
        return "cannot be reached (" + failure.getMessage() + "); check the address and the network";
    }

    private static Socket secure(Socket plain, CasterAddress address, SSLSocketFactory tls) throws IOException {
        SSLSocket socket = (SSLSocket) tls.createSocket(plain, address.host(), address.port(), true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        try {
            socket.startHandshake();
        } catch (SSLException e) {
            throw new CasterException(
                    "fails TLS (" + e.getMessage() + "); check the port, the date, and that its certificate is trusted",
                    false);
        }
        return socket;
    }
}
