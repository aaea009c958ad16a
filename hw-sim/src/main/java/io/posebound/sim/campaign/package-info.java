/** Many varied scenarios, replayed and scored, to set the observed miss rate beside the stated risk. */
@NullMarked
package io.posebound.sim.campaign;

import org.jspecify.annotations.NullMarked;
