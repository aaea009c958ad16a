package io.posebound.config;

import io.posebound.output.Address;
import io.posebound.output.Format;
import io.posebound.output.OutputSpec;

/** One {@code [[output]]}. */
final class OutputSection {
    private static final int MAX_RATE_HZ = 1000;

    private OutputSection() {}

    static OutputSpec read(Section output) {
        Format format = output.choice("format", OutputSpec.DEFAULT.format());
        return new OutputSpec(
                format,
                output.get("address").map(OutputSection::address).orElse(format.defaultAddress()),
                output.get("interface").map(Value::text).orElse(null),
                output.get("rate_hz").map(OutputSection::rateHz).orElse(format.defaultRateHz()),
                output.integer("ttl", 0, 255, OutputSpec.DEFAULT_TTL));
    }

    private static Address address(Value value) {
        try {
            return Address.parse(value.text());
        } catch (IllegalArgumentException e) {
            throw value.error("is wrong: " + e.getMessage(), "Write it like \"" + Address.DEFAULT + "\"");
        }
    }

    private static double rateHz(Value value) {
        if (value.is("odometry")) {
            return OutputSpec.EACH_SAMPLE;
        }
        if (value.isText()) {
            throw value.unsuitable("a number from 1 to " + MAX_RATE_HZ + ", or \"odometry\" for a pose each sample");
        }
        return value.number(1, MAX_RATE_HZ);
    }
}
