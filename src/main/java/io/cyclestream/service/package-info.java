/**
 * The wiring of a running service: its data folder, broker, topology, notifiers and HTTP server,
 * started and stopped in order.
 */
@Internal
@NullMarked
package io.cyclestream.service;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
