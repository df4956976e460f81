package io.cyclestream.stream.store;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a derivation's last run ended. A series that has one is derived, and goes when its derivation
 * leaves the configuration.
 *
 * @param missing the inputs that had no value
 * @param error why the series does not follow its inputs, if it does not
 * @param state the derivation's own
 */
public record DerivedStatus(List<String> missing, @Nullable String error, byte[] state) {
  public boolean sameAs(@Nullable DerivedStatus other) {
    return other != null && Arrays.equals(DerivedFormat.write(this), DerivedFormat.write(other));
  }
}
