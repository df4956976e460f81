/**
 * Filters whose trend is a smooth curve: Hodrick-Prescott, its boosted form, and Butterworth. Their
 * cycle keeps every period shorter than a cut-off.
 */
@Internal
@NullMarked
package io.cyclestream.filter.highpass;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
