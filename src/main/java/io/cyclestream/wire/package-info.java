/**
 * The JSON records of the topics. Each has a schema in {@code config/schemas}; they are read and
 * written as streams of tokens, since this is most of the work of the topology.
 */
@Internal
@NullMarked
package io.cyclestream.wire;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
