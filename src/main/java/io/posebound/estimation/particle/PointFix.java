package io.posebound.estimation.particle;

import io.posebound.geo.Vec3;
import io.posebound.gnss.Satellite;
import java.util.List;

/**
 * A least-squares position of the antenna.
 *
 * @param covariance in east and north
 * @param excluded the satellites left out as reflected, named as in RINEX
 */
record PointFix(double timeS, Vec3 ecef, Covariance covariance, List<Satellite> used, List<String> excluded) {}
