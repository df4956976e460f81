/**
 * What comes in from outside. Every way of sending data checks it here, before it goes to Kafka.
 */
@Internal
@NullMarked
package io.cyclestream.ingest;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
