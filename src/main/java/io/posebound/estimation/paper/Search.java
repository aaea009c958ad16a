package io.posebound.estimation.paper;

import io.posebound.interval.Box;
import io.posebound.interval.Contractor;
import io.posebound.interval.Sivia;

/** "Largest box first", with a length for a unit of each component, down to the resolution ε of Algorithm 2. */
final class Search implements Sivia.Problem {
    private final Contractor contractor;
    private final double resolutionM;
    private final double[] metresPerUnit;

    Search(Contractor contractor, double resolutionM, double... metresPerUnit) {
        this.contractor = contractor;
        this.resolutionM = resolutionM;
        this.metresPerUnit = metresPerUnit;
    }

    @Override
    public boolean contract(Box box, long[] settled) {
        return contractor.contract(box);
    }

    @Override
    public int axis(Box box) {
        return priority(box) < resolutionM ? -1 : widest(box);
    }

    @Override
    public double priority(Box box) {
        return lengthM(box, widest(box));
    }

    private int widest(Box box) {
        int widest = 0;
        for (int axis = 1; axis < metresPerUnit.length; axis++) {
            if (lengthM(box, axis) > lengthM(box, widest)) {
                widest = axis;
            }
        }
        return widest;
    }

    private double lengthM(Box box, int axis) {
        return box.width(axis) * metresPerUnit[axis];
    }
}
