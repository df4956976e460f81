/**
 * Sources on Kafka: the part of the topology that reads other people's topics, and the topic
 * through which instances choose one poller and share what it knows.
 */
@Internal
@NullMarked
package io.cyclestream.stream.source;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
