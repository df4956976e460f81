/**
 * Scores what the engine would have said at the time against hindsight. A file is played through a
 * monitor one period or one vintage at a time, so the scores are those of the live service.
 */
@Internal
@NullMarked
package io.cyclestream.backtest;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
