/**
 * Many series with no Kafka. {@code filter}, {@code replay} and {@code backtest} run on it, with
 * the same monitors as the service.
 */
@Internal
@NullMarked
package io.cyclestream.engine;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
