/**
 * Answers from the stores of this instance: the overview's rows, and single series. Nothing here
 * runs on a stream thread, or knows of HTTP.
 */
@Internal
@NullMarked
package io.cyclestream.query;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
