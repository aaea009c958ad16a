/**
 * The public Java API: {@link io.posebound.client.PoseDatagram#decode} reads the binary datagram. It needs nothing but
 * the JDK at run time.
 */
@NullMarked
package io.posebound.client;

import org.jspecify.annotations.NullMarked;
