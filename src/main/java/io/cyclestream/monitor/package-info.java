/**
 * One series' life, with no Kafka in it. A release goes into a {@link
 * io.cyclestream.monitor.Monitor}; estimates, alerts and a nowcast come out. The offline commands
 * and the topology all run on it.
 */
@Internal
@NullMarked
package io.cyclestream.monitor;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
