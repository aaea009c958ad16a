/** What every reader of a user's file shares: decoding text, and errors that name file, place and remedy. */
@NullMarked
package io.posebound.input;

import org.jspecify.annotations.NullMarked;
