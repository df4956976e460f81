/**
 * What one partition keeps in its state store, and the bytes that it is kept as. Only observations,
 * alert state and unfinished input are stored; filter state is rebuilt from them.
 */
@Internal
@NullMarked
package io.cyclestream.stream.store;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
