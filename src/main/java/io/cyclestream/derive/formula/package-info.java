/**
 * The language of the {@code derived} list: arithmetic, moving windows and changes of frequency. A
 * formula is parsed into a tree of fixed operations, so it can run no code.
 */
@Internal
@NullMarked
package io.cyclestream.derive.formula;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
