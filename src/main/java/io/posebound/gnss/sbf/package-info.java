/**
 * The Septentrio Binary Format: blocks found in a byte stream, the messages in them, and the commands that make a
 * receiver send them. Layouts follow chapter 4 of the mosaic-X5 reference guide, firmware 4.14.10.
 */
@NullMarked
package io.posebound.gnss.sbf;

import org.jspecify.annotations.NullMarked;
