/**
 * Turns the values of each id into series: finds their frequency, places them on a timeline, and
 * replays their vintages.
 */
@Internal
@NullMarked
package io.cyclestream.table.assembly;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
