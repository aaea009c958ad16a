/** The laws of the errors of ranges and rates, under which every risk is stated. */
@NullMarked
package io.posebound.estimation.horizon.errors;

import org.jspecify.annotations.NullMarked;
