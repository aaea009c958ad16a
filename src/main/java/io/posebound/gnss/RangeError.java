package io.posebound.gnss;

/**
 * The error of one range: a slow bias within {@code ±biasM}, plus Gaussian noise, plus, with {@code faultProbability},
 * a reflection that lengthens it by any amount.
 */
public record RangeError(double biasM, double sigmaM, double faultProbability) {}
