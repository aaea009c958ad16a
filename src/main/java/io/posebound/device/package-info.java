/** What the daemon touches on the host: the two serial links, the state folder and the service manager. */
@NullMarked
package io.posebound.device;

import org.jspecify.annotations.NullMarked;
