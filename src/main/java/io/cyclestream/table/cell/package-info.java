/**
 * A grid of cells, and what one cell spells: a number, a word of a heading, an id. Also what every
 * later step needs: the flags of a reading, its limits, and its notes.
 */
@Internal
@NullMarked
package io.cyclestream.table.cell;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
