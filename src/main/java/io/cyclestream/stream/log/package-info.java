/**
 * Each series' log of releases: a run of bytes that grows at one end and is cut at the other. Its
 * newest bytes travel in the series' head, so most releases cost no write of their own. An entry
 * holds the values that it replaced, and is read from the newest back.
 */
@Internal
@NullMarked
package io.cyclestream.stream.log;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
