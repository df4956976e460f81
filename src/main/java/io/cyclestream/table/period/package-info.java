/**
 * The spellings of periods and vintages, and the frequency that their spacing shows. A whole column
 * is read together, since one cell seldom settles what it means.
 */
@Internal
@NullMarked
package io.cyclestream.table.period;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
