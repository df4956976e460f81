/**
 * Filters whose cycle is the error of a forecast made some periods earlier. Hamilton's fits the
 * forecast by least squares, and the long difference takes a random walk's.
 */
@Internal
@NullMarked
package io.cyclestream.filter.regression;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
