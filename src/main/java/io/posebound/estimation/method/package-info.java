/** The choice between the estimators. */
@NullMarked
package io.posebound.estimation.method;

import org.jspecify.annotations.NullMarked;
