package io.posebound.estimation;

import java.util.List;

/**
 * What an estimate rests on.
 *
 * @param lastFixS the time of the newest epoch used, on the pipeline's timeline
 * @param satellites how many were used at that epoch
 * @param faulty the satellites, named as in RINEX, whose newest range contradicts the estimate
 * @param hypotheses how many separate places remain possible
 */
public record Evidence(double lastFixS, int satellites, List<String> faulty, int hypotheses) {}
