/**
 * Baskets of monthly indicators: their composite index and breadth, the recession alert, and the
 * nowcast of a quarterly target. Each is a function of the members as they are known, but for what
 * {@link io.cyclestream.derive.basket.BasketState} remembers of what was said before.
 */
@Internal
@NullMarked
package io.cyclestream.derive.basket;

import io.cyclestream.series.Internal;
import org.jspecify.annotations.NullMarked;
