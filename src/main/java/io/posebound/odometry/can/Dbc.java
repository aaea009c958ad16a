package io.posebound.odometry.can;

import io.posebound.input.InputException;
import io.posebound.input.Names;
import io.posebound.input.TextFile;
import io.posebound.odometry.can.DbcMessage.Statement;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A DBC file. Published ones have many faults, so it is strict about the signals that are asked for and no others. */
public final class Dbc {
    private static final long MAX_BYTES = 32 * TextFile.MIB;
    private static final int MAX_LINES = 500_000;

    /** A signal with the full names of its message and itself. */
    private record Entry(DbcMessage message, Statement signal, String messageName, String signalName) {
        String name() {
            return messageName + "." + signalName;
        }

        /** A name that was cut in its statement will do as well. */
        boolean is(Predicate<String> named) {
            return Stream.of(messageName, message.header().name())
                    .anyMatch(first -> named.test(first + "." + signalName) || named.test(first + "." + signal.name()));
        }
    }

    private final Path file;
    private final DbcIndex index;

    Dbc(Path file, String text) {
        if (text.lines().skip(MAX_LINES).findAny().isPresent()) {
            throw new InputException(
                    file, "", "over the limit of " + MAX_LINES + " lines", "Keep only the messages that you need");
        }
        this.file = file;
        this.index = new DbcIndex(text);
    }

    public static Dbc read(Path file) {
        return new Dbc(file, TextFile.read(file, MAX_BYTES));
    }

    Path file() {
        return file;
    }

    /** The names of all signals, as MESSAGE.SIGNAL. */
    List<String> names() {
        return entries(name -> true).stream().map(Entry::name).toList();
    }

    /** Every signal that is soundly defined, and whose name is its own. */
    public List<BusSignal> signals() {
        Map<String, List<Entry>> byName = entries(name -> true).stream()
                .collect(Collectors.groupingBy(Entry::name, LinkedHashMap::new, Collectors.toList()));
        return byName.entrySet().stream()
                .flatMap(named -> sound(named.getKey(), named.getValue()).stream())
                .toList();
    }

    private Optional<BusSignal> sound(String name, List<Entry> found) {
        try {
            return Optional.of(new BusSignal(parse(name, found)));
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    /** The signal MESSAGE.SIGNAL. Another letter case will do where only one signal matches. */
    Signal signal(String name) {
        List<Entry> found = entries(name::equals);
        if (found.isEmpty()) {
            found = entries(name::equalsIgnoreCase);
        }
        if (found.isEmpty()) {
            throw missing(name);
        }
        return parse(name, found);
    }

    private Signal parse(String name, List<Entry> found) {
        Entry first = found.get(0);
        for (Entry other : found) {
            if (!other.signal().text().equals(first.signal().text())
                    || !other.message()
                            .header()
                            .text()
                            .equals(first.message().header().text())) {
                throw new InputException(
                        file,
                        "line " + other.signal().line(),
                        name + " is defined here and, differently, on line "
                                + first.signal().line(),
                        "Remove or rename one of them");
            }
        }
        return new SignalParser(file, index, first.message()).parse(first.signal());
    }

    private List<Entry> entries(Predicate<String> named) {
        return index.messages().stream()
                .flatMap(message -> message.signals().stream()
                        .map(signal -> new Entry(message, signal, index.name(message), index.name(message, signal))))
                .filter(entry -> entry.is(named))
                .toList();
    }

    private InputException missing(String name) {
        String problem = "there is no signal " + Names.quote(name) + ", which [can] names";
        if (index.unclosedComment().isPresent()) {
            return new InputException(
                    file,
                    "line " + index.unclosedComment().get(),
                    "a comment never ends, and " + problem,
                    "Close it with \";");
        }
        List<String> names = names();
        if (names.isEmpty()) {
            return new InputException(
                    file,
                    "",
                    "it defines no signals (no BO_ and SG_ lines)",
                    "Name the vehicle's DBC file in [can] dbc");
        }
        return new InputException(file, "", problem, Names.remedy(name, names));
    }
}
