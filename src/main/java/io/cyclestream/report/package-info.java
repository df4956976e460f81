/**
 * What people read: filtered series as tables, their summaries, descriptions of filters, and plots.
 * Nothing here knows of the command line or of Kafka.
 */
@Internal
@NullMarked
package io.cyclestream.report;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
