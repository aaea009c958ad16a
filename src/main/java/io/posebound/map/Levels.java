package io.posebound.map;

/**
 * The storeys that a facet belongs to, as in OpenStreetMap's {@code layer}: 0 on the ground, negative in tunnels. Where
 * heights are too vague to tell a bridge from the road below, this keeps them apart. A ramp's end spans several.
 */
public record Levels(int lowest, int highest) {
    public static final int LIMIT = 100;
    public static final Levels GROUND = new Levels(0, 0);

    public Levels {
        if (lowest > highest || lowest < -LIMIT || highest > LIMIT) {
            throw new IllegalArgumentException("levels " + lowest + " to " + highest);
        }
    }

    public static Levels of(int level) {
        return new Levels(level, level);
    }

    public Levels hull(Levels other) {
        return new Levels(Math.min(lowest, other.lowest), Math.max(highest, other.highest));
    }
}
