/**
 * The words of the field as values: frequencies, periods, observations, releases, windows and
 * transforms. A period is a {@code long} that counts steps along a series' timeline.
 */
@NullMarked
package io.cyclestream.series;

import org.jspecify.annotations.NullMarked;
