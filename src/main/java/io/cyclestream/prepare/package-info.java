/**
 * From values as they were published to values that filters can take: the transform, and the
 * filling of gaps. Nothing else does either.
 */
@Internal
@NullMarked
package io.cyclestream.prepare;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
