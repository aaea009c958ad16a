/** Drive folders: reading one as a stream of events in time order, and recording them under a quota. */
@NullMarked
package io.posebound.drive;

import org.jspecify.annotations.NullMarked;
