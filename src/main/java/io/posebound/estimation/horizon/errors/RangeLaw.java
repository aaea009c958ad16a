package io.posebound.estimation.horizon.errors;

import io.posebound.gnss.ErrorModel;
import io.posebound.gnss.Range;

/**
 * The errors of a receiver's ranges: range error = shift of the whole track + the satellite's bias + the signal's own
 * error, which lasts for about one stretch.
 */
public sealed interface RangeLaw permits UrbanLaw, GaussianLaw {
    /** The share of satellites whose bias is a fault: exponential, of {@link #FAULT_SCALE_M} either way. */
    double FAULT_SHARE = 0.01;

    double FAULT_SCALE_M = 15;

    /** The mean excess of a reflection that lasts for a whole horizon. */
    double WALL_SCALE_M = 30;

    static RangeLaw of(ErrorModel model) {
        return model instanceof ErrorModel.Gaussian gaussian
                ? new GaussianLaw(gaussian)
                : new UrbanLaw(((ErrorModel.Urban) model).biasM() / ErrorModel.Urban.DEFAULT.biasM());
    }

    boolean uses(Range range);

    /** The signal's own error, where the strongest signals read {@code topDbHz}. */
    Mixture ofRange(Range range, double topDbHz);

    Mixture ofRate(Range range, double topDbHz, double speedMps);

    /** The standard deviation of the part of the satellite's bias that the path through the atmosphere adds. */
    double pathSigmaM(Range range);

    /** That of the rest of the bias. */
    double signalSigmaM(Range range);

    /** That of a shift that all ranges agree on, in each horizontal direction; it is twice as large in height. */
    double shiftSigmaM();

    /**
     * The probability that one wall lengthens all ranges of a satellite, whose better ones are {@code direct} so often.
     */
    double wallShare(double direct);

    /** How many times longer than a direct signal's a reflection's error lasts. */
    double reflectionsLast();

    /** How many independent errors a signal's range has on the way. */
    double rangeStretches(double pathM, double durationS);

    double rateStretches(double pathM, double durationS);
}
