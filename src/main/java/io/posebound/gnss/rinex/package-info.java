/**
 * RINEX 2, 3 and 4 to SBF. Orekit reads the records and undoes Hatanaka's compression. It is given one record at a
 * time under a header of our own, since it would hold a whole file in memory, and refuse it for one odd header line.
 */
@NullMarked
package io.posebound.gnss.rinex;

import org.jspecify.annotations.NullMarked;
