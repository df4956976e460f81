/**
 * Trend-cycle filters. {@code Filters.parse} turns a spec such as {@code hp:lambda=1600} into a
 * {@link io.cyclestream.filter.Filter}, which runs in hindsight, one-sided or one value at a time.
 */
@NullMarked
package io.cyclestream.filter;

import org.jspecify.annotations.NullMarked;
