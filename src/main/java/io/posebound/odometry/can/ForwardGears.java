package io.posebound.odometry.can;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the forward gears in a DBC file's value table. Neutral and the codes for faults have too many names to list, so
 * a value counts only if every word of its name is known to belong to a forward gear.
 */
final class ForwardGears {
    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\d-]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})-");
    private static final Pattern FORWARD = Pattern.compile("d|s|l|b|m|ds|ms|od|drive|driving|forwards?|fwd|sport|low"
            + "|manual|eco|brake|overdrive|tiptronic|vorw(ae|\u00e4)rts|first|second|third|fourth|fifth|sixth|seventh"
            + "|eighth|ninth|tenth|(d|s|l|m|b|f|gear|range|gang)?([1-9]|1\\d)(st|nd|rd|th)?");
    private static final Pattern FILLER =
            Pattern.compile("gear|gang|position|pos|range|mode|lever|selected|engaged|in|plus");

    /** The names of a switch such as the reversing light's, which is on in reverse. */
    private static final Pattern ON = Pattern.compile("on|active|true|yes|engaged");

    private static final Pattern OFF = Pattern.compile("off|inactive|not active|false|no|not engaged|disengaged");
    private static final Pattern NOT_REVERSE = Pattern.compile("not? (in )?reverse");
    private static final int MOST_GEARS = 24;

    private ForwardGears() {}

    /** The decoded values of the forward gears; none if nothing tells them. */
    static List<Double> of(Signal signal, List<Double> reverse) {
        Map<Double, String> names = names(signal);
        boolean isSwitch = reverse.stream()
                .anyMatch(value -> ON.matcher(names.getOrDefault(value, "")).matches());
        SortedSet<Double> forward = new TreeSet<>();
        names.forEach((value, name) -> {
            if (isForward(name) || (isSwitch && OFF.matcher(name).matches())) {
                forward.add(value);
            }
        });
        if (signal.field().length() == 1) {
            forward.add(signal.offset());
            forward.add(signal.raw(1) * signal.factor() + signal.offset());
        } else if (signal.step() == 1 && !reverse.isEmpty() && reverse.stream().allMatch(value -> value < 0)) {
            // The gear's number, negative in reverse, as J1939 has it.
            IntStream.rangeClosed(1, MOST_GEARS)
                    .filter(gear -> signal.reaches(gear) && signal.label(gear).isEmpty())
                    .forEach(gear -> forward.add((double) gear));
        }
        forward.removeIf(value -> signal.isAmong(value, reverse));
        return List.copyOf(forward);
    }

    private static boolean isForward(String name) {
        List<String> words = Arrays.stream(name.split(" "))
                .filter(word -> !FILLER.matcher(word).matches())
                .toList();
        return NOT_REVERSE.matcher(name).matches()
                || (!words.isEmpty()
                        && words.stream().allMatch(word -> FORWARD.matcher(word).matches()));
    }

    /** Each name in small letters, without the words that all of them start with, as in DI_GEAR_D. */
    private static Map<Double, String> names(Signal signal) {
        Map<Double, List<String>> words = new HashMap<>();
        signal.labelsByValue()
                .forEach((value, label) -> words.put(
                        value,
                        WORD_BREAK
                                .splitAsStream(label)
                                .filter(word -> !word.isEmpty())
                                .map(word -> word.toLowerCase(Locale.ROOT))
                                .toList()));
        int shared = 0;
        while (words.size() > 1 && share(words.values(), shared)) {
            shared++;
        }
        Map<Double, String> names = new HashMap<>();
        for (Map.Entry<Double, List<String>> entry : words.entrySet()) {
            List<String> all = entry.getValue();
            String own = String.join(" ", all.subList(shared, all.size()));
            // What is left of "Reserved 1" and "Reserved 2" is no gear's number.
            names.put(entry.getKey(), own.matches("\\d+") ? String.join(" ", all) : own);
        }
        return names;
    }

    private static boolean share(Collection<List<String>> names, int index) {
        return names.stream().allMatch(words -> words.size() > index + 1)
                && names.stream().map(words -> words.get(index)).distinct().count() == 1;
    }
}
