/** Scores pose records against a reference track, and presents the result as a table, as JSON and as an HTML page. */
@NullMarked
package io.posebound.evaluation;

import org.jspecify.annotations.NullMarked;
