/**
 * What alerts and nowcasts both need to know of a cycle: how large it usually is, how much of it is
 * noise, and whether there is a cycle at all. Each measure reads no later period.
 */
@Internal
@NullMarked
package io.cyclestream.signal;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
