/**
 * Reads the files that users have. A container (delimited text, a workbook, JSON) becomes a grid of
 * text, the grid's shape is recognised, and its cells are gathered into series and their vintages.
 * Every guess is recorded with its reason, and has a flag that overrides it.
 */
@Internal
@NullMarked
package io.cyclestream.table;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
