/**
 * The processors that a stream task runs: routing, applying releases, putting slow work aside and
 * publishing nowcasts.
 */
@Internal
@NullMarked
package io.cyclestream.stream.task;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
