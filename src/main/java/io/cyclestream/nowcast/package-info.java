/**
 * Where a series stands and where it is heading: its phase, forecasts of the estimates to come, and
 * intervals for those and for what hindsight will say. A nowcast depends only on the series as it
 * is now known, and on how large its revisions have been.
 */
@Internal
@NullMarked
package io.cyclestream.nowcast;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
