package io.posebound.interval;

import java.util.List;

/**
 * All but {@code q} of several constraints (Drevelle and Bonnifait, Algorithm 5): each contracts its own copy of the
 * box, and the copies meet in a {@link QRelaxed} intersection. One pass; {@link Contractors#fixpoint} repeats it.
 */
public final class QRelaxedContractor implements Contractor {
    private final Contractor[] parts;
    private final int q;
    private final Box copy;
    private final QRelaxed intersection;

    public QRelaxedContractor(int dimensions, int q, List<? extends Contractor> parts) {
        this.parts = parts.toArray(new Contractor[0]);
        this.q = q;
        this.copy = new Box(dimensions);
        this.intersection = new QRelaxed(dimensions, parts.size());
    }

    @Override
    public boolean contract(Box box) {
        intersection.clear();
        int broken = 0;
        for (Contractor part : parts) {
            copy.copyFrom(box);
            if (part.contract(copy)) {
                intersection.add(copy);
            } else if (++broken > q) {
                return false;
            }
        }
        return intersection.narrow(box, parts.length - q);
    }
}
