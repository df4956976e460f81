/**
 * Rules that watch a cycle's path for turns, downturns and levels. Each series has an {@link
 * io.cyclestream.alert.AlertBook}, which judges every period once from the data known by then and
 * keeps its open alerts as a few bytes.
 */
@Internal
@NullMarked
package io.cyclestream.alert;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
