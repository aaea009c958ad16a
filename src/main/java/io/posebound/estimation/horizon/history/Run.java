package io.posebound.estimation.horizon.history;

/**
 * The motion since the wheels last read zero, all of which goes one way.
 *
 * @param sinceS the nodes after this time belong to it
 * @param reversed whether it has been found to go against the readings
 * @param known whether the gear or the satellites have told its direction
 * @param forward whether it has been faster than any vehicle reverses
 */
public record Run(double sinceS, double pathM, boolean reversed, boolean known, boolean forward) {
    static Run since(double timeS) {
        return new Run(timeS, 0, false, true, false);
    }
}
