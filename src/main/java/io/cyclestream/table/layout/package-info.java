/**
 * Finds what the rows and columns of a grid are for, and gathers its cells by id. Every row and
 * column that gives no values is accounted for.
 */
@Internal
@NullMarked
package io.cyclestream.table.layout;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
