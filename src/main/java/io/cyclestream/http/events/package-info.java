/**
 * Follows the output topics while someone watches, for server-sent events and for the lists of
 * recent records.
 */
@Internal
@NullMarked
package io.cyclestream.http.events;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
