package io.posebound.estimation.horizon.algebra;

/** A horizontal vector near a point of the unknowns, as two {@link Row}s. */
public final class PlanarRow {
    private static final int MOST_TERMS = 16;

    private final int[] indices = new int[MOST_TERMS];
    private final Planar[] derivatives = new Planar[MOST_TERMS];
    private int size;
    private Planar value = Planar.ZERO;

    /** Starts again, with no terms. */
    public PlanarRow of(Planar newValue) {
        value = newValue;
        size = 0;
        return this;
    }

    public PlanarRow by(int index, Planar derivative) {
        indices[size] = index;
        derivatives[size++] = derivative;
        return this;
    }

    /** For a term {@code factor} · z, where z is the unknown at {@code index} and the one after it. */
    public PlanarRow byPair(int index, Planar factor) {
        return by(index, factor).by(index + 1, factor.left());
    }

    public Planar value() {
        return value;
    }

    /** The component along a unit vector. */
    public Row along(Planar direction) {
        Row row = new Row().of(value.dot(direction));
        for (int i = 0; i < size; i++) {
            row.by(indices[i], derivatives[i].dot(direction));
        }
        return row;
    }
}
