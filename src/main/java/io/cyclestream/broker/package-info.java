/**
 * A real Kafka broker inside the process, for those who have no cluster. It listens on loopback
 * only and keeps everything that it is sent.
 */
@Internal
@NullMarked
package io.cyclestream.broker;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
