/** Joins the stages: queues and threads when live, one loop in replay, clock alignment and health. */
@NullMarked
package io.posebound.pipeline;

import org.jspecify.annotations.NullMarked;
