/**
 * What all filters with fixed weights have in common. Drift removal and the one-sided dot product
 * are written here once.
 */
@Internal
@NullMarked
package io.cyclestream.filter.linear;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
