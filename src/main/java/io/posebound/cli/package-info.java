/** The commands of {@code posebound}. */
@NullMarked
package io.posebound.cli;

import org.jspecify.annotations.NullMarked;
