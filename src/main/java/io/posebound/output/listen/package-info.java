/** The receiving end, for {@code posebound listen}: decodes every format, counts losses and shows what arrives. */
@NullMarked
package io.posebound.output.listen;

import org.jspecify.annotations.NullMarked;
