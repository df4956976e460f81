package io.cyclestream.report;

import io.cyclestream.filter.CyclePath;
import io.cyclestream.series.Text;
import java.util.Optional;

/** Explains a filter that has given no one-sided estimate by the end of a series. */
public final class WarmUp {
  private WarmUp() {}

  /**
   * Why the filter has not started, if it has not. A cause that lies in the rule is worded the same
   * for every series, so that it need be said only once.
   */
  public static Optional<String> warning(String series, String label, CyclePath path) {
    int needed = path.filter().warmUp();
    int length = path.window(path.last()).size();
    if (needed == Integer.MAX_VALUE) {
      return Optional.of(label + " gives no one-sided estimate. Leave out extend.");
    }
    if (needed > path.windowLength()) {
      return Optional.of(
          "%s gives no estimate of %s data: it needs %d periods, and the window is %d. Widen it."
              .formatted(label, path.timeline().frequency(), needed, path.windowLength()));
    }
    return length >= needed
        ? Optional.empty()
        : Optional.of(
            "%s: %s gives no estimate: it needs %d periods, and sees %d."
                .formatted(Text.quote(series), label, needed, length));
  }
}
