/**
 * RTCM 3 corrections: frames found in a byte stream, and the base station's position and observations in them, joined
 * into one message an epoch. Orekit reads only RTCM's ephemerides and orbit corrections, so it is of no use here.
 */
@NullMarked
package io.posebound.gnss.rtcm;

import org.jspecify.annotations.NullMarked;
