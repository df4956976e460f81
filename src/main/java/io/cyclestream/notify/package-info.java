/**
 * Carries committed alerts to webhooks and to Alertmanager. Each receiver has a consumer group of
 * its own, whose offsets are its queue.
 */
@Internal
@NullMarked
package io.cyclestream.notify;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
