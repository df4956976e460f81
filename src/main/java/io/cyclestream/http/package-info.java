/**
 * The service as seen over HTTP: the API, the dashboard and metrics. It reads series from the
 * stream's stores and all else from the output topics, and none of it runs on a stream thread.
 */
@Internal
@NullMarked
package io.cyclestream.http;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
