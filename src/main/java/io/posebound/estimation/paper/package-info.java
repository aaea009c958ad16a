/**
 * The method of Drevelle and Bonnifait, "Localization Confidence Domains via Set Inversion on Short-Term Trajectory"
 * (IEEE T-RO 29(5), 2013): each epoch becomes a position box, and the pose is what agrees with all but q of the last o
 * boxes, the odometry and the map. Algorithms and equations carry the paper's numbers.
 */
@NullMarked
package io.posebound.estimation.paper;

import org.jspecify.annotations.NullMarked;
