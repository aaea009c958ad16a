package io.posebound.pipeline;

/** A value with the time at which it came, on the pipeline's timeline. */
record Stamped<T>(T value, double timeS) {}
