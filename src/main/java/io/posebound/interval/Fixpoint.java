package io.posebound.interval;

/** Repeats a contractor while it still contracts significantly. */
final class Fixpoint implements Contractor {
    /** Ends a contraction that converges on a point, and so never stops being significant. */
    private static final int MAX_ROUNDS = 32;

    private final Contractor inner;
    private final double keptShare;
    private final double[] widths;

    Fixpoint(Contractor inner, int dimensions, double significantShare) {
        this.inner = inner;
        this.keptShare = 1 - significantShare;
        this.widths = new double[dimensions];
    }

    @Override
    public boolean contract(Box box) {
        boolean significant = true;
        for (int round = 0; significant && round < MAX_ROUNDS; round++) {
            for (int i = 0; i < widths.length; i++) {
                widths[i] = box.width(i);
            }
            if (!inner.contract(box)) {
                return false;
            }
            significant = false;
            for (int i = 0; i < widths.length; i++) {
                significant |= box.width(i) < keptShare * widths[i];
            }
        }
        return true;
    }
}
