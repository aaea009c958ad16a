package io.posebound.gnss;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The raw measurements of one satellite.
 *
 * @param signals at most one of each {@link Band}, led by {@link Band#FIRST}, which the short accessors describe
 */
public record Measurement(Satellite satellite, List<Tracking> signals) {

    /** The first signal alone, without its phase. */
    public Measurement(Satellite satellite, double carrierHz, double pseudorangeM, double dopplerHz, double cn0DbHz) {
        this(
                satellite,
                List.of(new Tracking(
                        Band.FIRST, carrierHz, pseudorangeM, dopplerHz, cn0DbHz, Double.NaN, 0, false, false)));
    }

    /** The satellites that have a first signal, in order. */
    public static List<Measurement> of(Map<Satellite, Map<Band, Tracking>> signals) {
        return signals.entrySet().stream()
                .filter(entry -> entry.getValue().containsKey(Band.FIRST))
                .sorted(Map.Entry.comparingByKey())
                .map(entry -> new Measurement(entry.getKey(), List.copyOf(new EnumMap<>(entry.getValue()).values())))
                .toList();
    }

    public double carrierHz() {
        return signals.get(0).carrierHz();
    }

    public double pseudorangeM() {
        return signals.get(0).pseudorangeM();
    }

    public double dopplerHz() {
        return signals.get(0).dopplerHz();
    }

    public double cn0DbHz() {
        return signals.get(0).cn0DbHz();
    }
}
