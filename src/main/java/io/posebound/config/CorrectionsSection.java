package io.posebound.config;

import io.posebound.estimation.BaseDatum;
import io.posebound.input.TextFile;
import io.posebound.pipeline.Intake;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** {@code [corrections]}: where a base station's RTCM 3 comes from, and its datum. It holds no password. */
public final class CorrectionsSection {
    /** The name of the systemd credential that stands in for {@code password_file}. */
    private static final String CREDENTIAL = "caster-password";

    private static final long MAX_PASSWORD_BYTES = 4096;

    private final @Nullable Value address;
    private final Intake.Source source;
    private final String user;
    private final @Nullable Path passwordFile;
    private final boolean sendsPosition;
    private final BaseDatum datum;

    CorrectionsSection(Section table) {
        Value stated = table.get("source").orElse(null);
        source = stated == null ? Intake.Source.RECEIVER : source(stated);
        address = source == Intake.Source.CASTER ? stated : null;
        user = table.get("user").map(CorrectionsSection::user).orElse("");
        passwordFile = table.get("password_file").map(Value::path).orElse(null);
        if (passwordFile != null) {
            table.require("user", "\"NAME\"");
        }
        sendsPosition = table.flag("send_position", true);
        datum = new BaseDatum(
                table.get("datum_offset_m")
                        .map(value -> value.vector("[east, north, up] in metres", -1000, 1000))
                        .orElse(BaseDatum.AS_STATED.offsetM()),
                table.number("datum_error_m", 0, 100, BaseDatum.AS_STATED.errorM()));
    }

    /** No error repeats the value, which may hold a password. */
    private static Intake.Source source(Value value) {
        if (value.is("receiver")) {
            return Intake.Source.RECEIVER;
        } else if (value.is("none")) {
            return Intake.Source.NONE;
        }
        String text = value.content() instanceof String written ? written.strip() : "";
        if (text.contains("@")) {
            throw value.error(
                    "holds a user or a password, which would be logged and recorded",
                    "Remove them, and set user and password_file");
        } else if (!text.matches("(?i)(ntrips?|tcp)://[\\w.~%+:/\\[\\]-]+")) {
            throw value.error(
                    "is not understood",
                    "Give \"receiver\", \"none\", \"ntrip://HOST:PORT/MOUNT\", \"ntrips://HOST:PORT/MOUNT\""
                            + " or \"tcp://HOST:PORT\"");
        }
        return Intake.Source.CASTER;
    }

    private static String user(Value value) {
        if (!value.isText() || value.text().contains(":")) {
            throw value.error("must be a name in quotes, without a colon", "Put the password in password_file");
        }
        return value.text();
    }

    public Intake.Source source() {
        return source;
    }

    /** The caster's address, if there is one, from a parser that throws {@link IllegalArgumentException}. */
    public <T> Optional<T> caster(Function<String, T> parser) {
        if (address == null) {
            return Optional.empty();
        }
        try {
            return Optional.of(parser.apply(address.text()));
        } catch (IllegalArgumentException e) {
            throw address.error("is not usable: " + e.getMessage(), "Correct the address");
        }
    }

    /** Empty for a caster that needs none. */
    public String user() {
        return user;
    }

    /** The stated file, or else the credential that systemd has passed in. */
    public Optional<Path> passwordFile(Map<String, String> environment) {
        return Optional.ofNullable(passwordFile)
                .or(() -> Optional.ofNullable(environment.get("CREDENTIALS_DIRECTORY"))
                        .map(folder -> Path.of(folder, CREDENTIAL))
                        .filter(Files::exists));
    }

    /** Reads the first line of that file; empty without one. */
    public String password(Map<String, String> environment) {
        return passwordFile(environment)
                .flatMap(file -> TextFile.read(file, MAX_PASSWORD_BYTES).lines().findFirst())
                .orElse("");
    }

    /** Whether a caster is told where the vehicle is. */
    public boolean sendsPosition() {
        return sendsPosition;
    }

    public BaseDatum datum() {
        return datum;
    }
}
