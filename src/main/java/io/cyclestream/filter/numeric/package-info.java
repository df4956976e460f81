/**
 * The numerical parts that filters share: least squares that takes one row at a time, banded solves
 * and convolution. None of them builds a square matrix as long as the series.
 */
@Internal
@NullMarked
package io.cyclestream.filter.numeric;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
