/**
 * Series that are worked out from others. A {@link io.cyclestream.derive.Derivation} is pure: the
 * service and the offline engine give it its inputs, and turn its result into a release.
 */
@Internal
@NullMarked
package io.cyclestream.derive;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
