/**
 * Publishers' APIs, URLs and folders. A class for each knows what to ask for, the file readers read
 * the replies, and one scheduler sends what has changed. Nothing here knows Kafka.
 */
@Internal
@NullMarked
package io.cyclestream.ingest.poll;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
