package io.posebound.device.caster;

import java.nio.charset.StandardCharsets;
import java.util.Base64;

/** A caster's user and password. Nothing but the request can read them, and they do not print. */
public final class Credentials {
    private final String basic;

    public Credentials(String user, String password) {
        basic = Base64.getEncoder().encodeToString((user + ":" + password).getBytes(StandardCharsets.UTF_8));
    }

    String authorization() {
        return "Basic " + basic;
    }

    @Override
    public String toString() {
        return "Credentials[hidden]";
    }
}
