package io.posebound.config;

import io.posebound.gnss.Constellation;
import io.posebound.gnss.ErrorModel;
import io.posebound.gnss.sbf.ReceiverSetup;
import io.posebound.host.Endpoint;
import io.posebound.pipeline.Latency;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * {@code [gnss]}: the receiver, and what is assumed of its ranges.
 *
 * @param setup whether to send the commands that enable the needed blocks
 * @param connection the receiver's own name for the port that it sends on
 */
public record GnssSection(
        DeviceLine line,
        boolean setup,
        String connection,
        double latencyS,
        Set<Constellation> constellations,
        ErrorModel errorModel) {

    /** On-board UARTs and USB converters. A receiver's own USB port is a ttyACM, whose link has no port number. */
    private static final Pattern UART = Pattern.compile("tty(?!ACM)[A-Za-z]+\\d+|serial\\d|.*-port\\d+");

    static GnssSection read(Section gnss) {
        return new GnssSection(
                DeviceLine.read(gnss, DeviceLine::receiver),
                gnss.flag("setup", false),
                gnss.get("connection").map(GnssSection::connection).orElse(ReceiverSetup.USUAL_CONNECTION),
                gnss.number("latency_s", 0, 1, Latency.DEFAULT.receiverS()),
                Collections.unmodifiableSet(gnss.get("constellations")
                        .map(list -> EnumSet.copyOf(list.list().stream()
                                .map(value -> value.choice(Constellation.class))
                                .toList()))
                        .orElse(EnumSet.allOf(Constellation.class))),
                errorModel(gnss));
    }

    /**
     * Whether the stream crosses a line at {@code baud}. It is told by names alone, so that a replay finds the same.
     */
    public boolean uart() {
        return connection.startsWith("COM")
                || (line.port() instanceof Endpoint.Serial port
                        && UART.matcher(String.valueOf(port.path().getFileName()))
                                .matches());
    }

    private static String connection(Value value) {
        String name = value.text().toUpperCase(Locale.ROOT);
        if (!ReceiverSetup.isConnection(name)) {
            throw value.unsuitable("the receiver's name for its port, such as \"USB1\" or \"COM2\"");
        }
        return name;
    }

    private static ErrorModel errorModel(Section gnss) {
        ErrorModel gaussian = new ErrorModel.Gaussian(
                gnss.number("mask_db_hz", 0, 60, ErrorModel.Gaussian.PAPER.maskDbHz()),
                gnss.number("sigma_m", 0.01, 100, ErrorModel.Gaussian.PAPER.sigmaM()));
        ErrorModel urban = new ErrorModel.Urban(
                gnss.number("bias_m", 0, 100, ErrorModel.Urban.DEFAULT.biasM()),
                gnss.number("cn0_offset_db", -15, 15, ErrorModel.Urban.DEFAULT.offsetDb()));
        return isGaussian(gnss) ? gaussian : urban;
    }

    private static boolean isGaussian(Section gnss) {
        return gnss.get("error_model")
                .map(value -> value.word("urban", "gaussian").equals("gaussian"))
                .orElse(false);
    }

    /** A warning for each key that belongs to the other error model. */
    static List<String> warnings(Section gnss) {
        return (isGaussian(gnss) ? Stream.of("bias_m", "cn0_offset_db") : Stream.of("sigma_m", "mask_db_hz"))
                .flatMap(key -> gnss.get(key).stream())
                .map(value -> value.name() + " has no effect with this error_model")
                .toList();
    }
}
