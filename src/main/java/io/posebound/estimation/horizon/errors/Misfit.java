package io.posebound.estimation.horizon.errors;

/**
 * What an error costs under its law, and how that changes.
 *
 * @param slope the derivative of the cost by the error
 * @param stiffness the curvature of a parabola above the cost, so that a step to its bottom lowers the cost
 * @param information the curvature that may be relied on; a signal that is only perhaps direct gives little
 * @param direct the probability that the signal is direct, given the error
 */
public record Misfit(double cost, double slope, double stiffness, double information, double direct) {}
