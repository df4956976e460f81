/**
 * One-sided seasonal adjustment. An {@link io.cyclestream.prepare.seasonal.Adjuster} is a recursion
 * that reads each value once, in order, and whose state can be copied.
 */
@Internal
@NullMarked
package io.cyclestream.prepare.seasonal;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
