/**
 * Filters that keep a band of periods: Christiano-Fitzgerald, Baxter-King and the trigonometric
 * regression. Each is a different finite approximation of one ideal filter.
 */
@Internal
@NullMarked
package io.cyclestream.filter.bandpass;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
