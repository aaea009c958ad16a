package io.posebound.interval;

import java.util.List;

/** Contractors made of other contractors. None allocates while it contracts. */
public final class Contractors {
    private Contractors() {}

    /** All the constraints at once: each contractor in turn. */
    public static Contractor intersection(List<? extends Contractor> parts) {
        Contractor[] all = parts.toArray(new Contractor[0]);
        return box -> {
            for (Contractor part : all) {
                if (!part.contract(box)) {
                    return false;
                }
            }
            return true;
        };
    }

    public static Contractor intersection(Contractor... parts) {
        return intersection(List.of(parts));
    }

    /**
     * Repeats a contractor until no component loses more than a share of its width.
     *
     * @param dimensions how many leading components are watched
     * @param significantShare above 0 and below 1; 0.1 repeats while some width falls by a tenth
     */
    public static Contractor fixpoint(Contractor inner, int dimensions, double significantShare) {
        return new Fixpoint(inner, dimensions, significantShare);
    }
}
