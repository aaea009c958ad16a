package io.posebound.sim.bench;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The names by which a receiver's commands know its SBF blocks. */
final class Blocks {
    static final int DIFF_CORR_IN = 5919;

    /** Orbits, the ionosphere and UTC, all of which begin with a satellite's number. */
    static final Set<Integer> NAVIGATION = Set.of(4002, 4004, 4081, 4095, 5891, 5893, 5894);

    /** Those that come with each epoch, and so at a stream's interval. */
    static final Set<Integer> OF_AN_EPOCH = Set.of(4000, 4027, 4109, 4110, 4111, 5922);

    private static final String NAMES = """
            MeasExtra=4000 GALNav=4002 GLONav=4004 PVTGeodetic=4007 ReceiverStatus=4014 GPSRawCA=4017 GALRawINAV=4023
            GLORawCA=4026 MeasEpoch=4027 BDSRaw=4047 QZSRawL1CA=4066 BDSNav=4081 RFStatus=4092 QZSNav=4095
            Meas3Ranges=4109 Meas3CN0HiRes=4110 Meas3Doppler=4111 GPSNav=5891 GPSIon=5893 GPSUtc=5894
            ReceiverTime=5914 DiffCorrIn=5919 EndOfMeas=5922 BaseStation=5949""";

    private final Map<String, Integer> numbers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Blocks(Iterable<String> lacking) {
        Arrays.stream(NAMES.split("\\s+"))
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> numbers.put(pair[0], Integer.valueOf(pair[1])));
        lacking.forEach(numbers::remove);
    }

    /** A set as changed by a list: {@code A+B} replaces it, {@code +A} adds and {@code -A} takes away. */
    Set<Integer> edited(Set<Integer> before, String list) throws Refusal {
        Set<Integer> after = new HashSet<>(list.isEmpty() || list.matches("[+-].*") ? before : Set.of());
        for (String item : list.split("(?=[+-])", -1)) {
            String name = item.replaceFirst("^[+-]", "");
            Integer number = numbers.get(name);
            if (number == null && !list.isEmpty() && !name.equalsIgnoreCase("none")) {
                throw Refusal.ofArgument("Messages");
            } else if (number != null && item.startsWith("-")) {
                after.remove(number);
            } else if (number != null) {
                after.add(number);
            }
        }
        return after;
    }

    String text(Set<Integer> blocks) {
        return numbers.keySet().stream()
                .filter(name -> blocks.contains(numbers.get(name)))
                .reduce((left, right) -> left + "+" + right)
                .orElse("none");
    }
}
