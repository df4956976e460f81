/**
 * Turns the bytes of a file into grids of text. Each format is known by its bytes, and none knows
 * what the cells mean.
 */
@Internal
@NullMarked
package io.cyclestream.table.format;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
