/** The service's topics, and the plain Kafka clients that create, feed and follow them. */
@Internal
@NullMarked
package io.cyclestream.stream.client;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
