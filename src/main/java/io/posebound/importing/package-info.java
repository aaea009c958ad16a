/** Makes a drive folder from logs as people have them. */
@NullMarked
package io.posebound.importing;

import org.jspecify.annotations.NullMarked;
