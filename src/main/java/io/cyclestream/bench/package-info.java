/**
 * Times the topology on a real broker, by turns with a stateless one that does only what any
 * topology must: read the same records and write as much. The results are ratios of the two.
 */
@Internal
@NullMarked
package io.cyclestream.bench;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
