/**
 * Other people's topics. A record is decoded into plain JSON, whatever its framing, and a source's
 * paths make releases of it. Nothing here knows Kafka.
 */
@Internal
@NullMarked
package io.cyclestream.ingest.mapping;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
