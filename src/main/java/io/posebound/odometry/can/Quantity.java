package io.posebound.odometry.can;

import java.util.Locale;
import java.util.OptionalDouble;

/** What is read from the bus, with its units and with the limits of what a road vehicle can do, in SI units. */
public enum Quantity {
    /** Wheel speeds leap by 1 m/s between frames over a bump. */
    SPEED(120, 2, 20, "m/s, km/h or mph, or with wheel_radius_m rad/s or rpm"),
    YAW_RATE(Math.toRadians(180), Math.toRadians(6), Math.toRadians(200), "deg/s or rad/s");

    private final double max;
    private final double maxLeap;
    private final double maxChangePerS;
    private final String usualUnits;

    Quantity(double max, double maxLeap, double maxChangePerS, String usualUnits) {
        this.max = max;
        this.maxLeap = maxLeap;
        this.maxChangePerS = maxChangePerS;
        this.usualUnits = usualUnits;
    }

    /** The units to suggest. */
    public String usualUnits() {
        return usualUnits;
    }

    /** How many m/s or rad/s one of a unit is, in the spellings that DBC files have. */
    public OptionalDouble siPerUnit(String unit) {
        return known(this == SPEED ? speedMps(plain(unit)) : yawRateRadS(plain(unit)));
    }

    /** How many rad/s one of a unit of a wheel's rate of turn is. */
    public static OptionalDouble radSPerUnit(String unit) {
        return known(
                switch (plain(unit)) {
                    case "rpm", "1/min", "/min", "r/min", "rev/min", "u/min", "min-1", "min^-1" -> 2 * Math.PI / 60;
                    case "rps", "r/s", "rev/s", "u/s" -> 2 * Math.PI;
                    default -> yawRateRadS(plain(unit));
                });
    }

    private static OptionalDouble known(double si) {
        return si > 0 ? OptionalDouble.of(si) : OptionalDouble.empty();
    }

    private static String plain(String unit) {
        return withoutDegreeSign(unit)
                .toLowerCase(Locale.ROOT)
                .replaceAll("^unit_|[\\h_\\[\\]()]", "")
                .replace("per", "/")
                .replaceAll("/sec(ond?)?$", "/s")
                .replaceAll("/minut(e)?$", "/min")
                .replaceAll("/h(ou)?r$", "/h");
    }

    /** A degree sign has often been through a wrong code page; nothing else that is not ASCII stands in its place. */
    static String withoutDegreeSign(String unit) {
        return unit.replaceFirst("(?<![\\w\\P{ASCII}])[\\P{ASCII}&&[^\\h]]{1,4}(?=\\h*/)", "deg");
    }

    private static double speedMps(String unit) {
        return switch (unit) {
            case "m/s", "mps", "meter/s", "meters/s", "metre/s", "metres/s" -> 1;
            case "km/h", "kph", "kmh", "kmph", "kilometer/h", "kilometers/h", "kilometre/h" -> 1 / 3.6;
            case "mph", "mi/h", "mile/h", "miles/h" -> 0.44704;
            case "cm/s" -> 0.01;
            case "mm/s" -> 0.001;
            default -> 0;
        };
    }

    private static double yawRateRadS(String unit) {
        return switch (unit) {
            case "deg/s", "degs/s", "dps", "degps", "degree/s", "degrees/s", "degreofarc/s" -> Math.PI / 180;
            case "rad/s", "radps", "radian/s", "radians/s" -> 1;
            case "mrad/s" -> 0.001;
            default -> 0;
        };
    }

    boolean isPossible(double value) {
        return Math.abs(value) <= max;
    }

    /** Whether two readings so far apart in time can differ by so much. */
    boolean isPossibleChange(double change, double intervalS) {
        return Math.abs(change) <= maxLeap + maxChangePerS * intervalS;
    }
}
