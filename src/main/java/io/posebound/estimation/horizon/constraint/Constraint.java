package io.posebound.estimation.horizon.constraint;

import io.posebound.estimation.horizon.algebra.NormalEquations;
import io.posebound.estimation.horizon.track.CandidateTrack;

/** A kind of measurement, as a cost of the track: minus the logarithm of its likelihood. */
public interface Constraint {
    /**
     * Adds the cost of this track, with its derivatives.
     *
     * @param blurM smooths a likelihood that has many peaks, while the track is still far off; 0 for the true one
     */
    void addTo(NormalEquations equations, CandidateTrack track, double blurM);
}
