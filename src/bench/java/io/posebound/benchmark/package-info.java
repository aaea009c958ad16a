/**
 * What {@code bin/benchmark} runs: each row measures one thing beside its baseline. Solves are timed in this process,
 * replays and the daemon in their own through the launcher, and kernels by JMH. docs/performance.md gives the methods.
 */
@NullMarked
package io.posebound.benchmark;

import org.jspecify.annotations.NullMarked;
