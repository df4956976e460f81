/**
 * Beveridge-Nelson filters, whose trend is where the series is expected to settle, less its drift.
 * They differ in how they fit the model that gives that expectation.
 */
@Internal
@NullMarked
package io.cyclestream.filter.beveridge;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
