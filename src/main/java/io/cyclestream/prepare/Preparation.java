package io.cyclestream.prepare;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import io.cyclestream.series.Transform;
import java.util.List;

/**
 * What is done to a series' published values before its filters see them.
 *
 * @param adjusts whether the seasonal pattern is removed
 * @param rejectsSlips whether a release with a {@link Slip} needs confirming, or is only marked
 */
public record Preparation(
    Transform transform, boolean adjusts, List<Exclusion> exclusions, boolean rejectsSlips) {
  /** Takes the values as they are. */
  public static final Preparation NONE = new Preparation(Transform.NONE);

  public Preparation {
    exclusions = List.copyOf(exclusions);
  }

  /** A transform and nothing else. */
  public Preparation(Transform transform) {
    this(transform, false, List.of(), false);
  }

  /** Reads the setting {@code seasonal}: whether it asks for adjustment. */
  public static boolean parseSeasonal(String text) {
    return isSecond(text, "none", "adjust");
  }

  /** Reads the setting {@code suspect}: whether it asks for rejection. */
  public static boolean parseSuspect(String text) {
    return isSecond(text, "mark", "reject");
  }

  public Preparation withTransform(Transform other) {
    return other == transform ? this : new Preparation(other, adjusts, exclusions, rejectsSlips);
  }

  public Preparation withAdjustment(boolean wanted) {
    return new Preparation(transform, wanted, exclusions, rejectsSlips);
  }

  public Preparation withExclusions(List<Exclusion> others) {
    return new Preparation(transform, adjusts, others, rejectsSlips);
  }

  /** Whether a published value can be prepared. NaN, a missing value, can. */
  public boolean accepts(double published) {
    return transform.accepts(published);
  }

  /**
   * The text from which a stored series tells whether this has changed. It must stay the same for
   * ever, so a new setting is added to it only when that setting is given.
   */
  public String fingerprint() {
    return transform
        + (adjusts ? " adjust" : "")
        + (exclusions.isEmpty() ? "" : " exclude" + exclusions);
  }

  private static boolean isSecond(String text, String first, String second) {
    if (!text.equalsIgnoreCase(first) && !text.equalsIgnoreCase(second)) {
      throw new BadInputException(
          "%s is not a choice here. Expected %s or %s.".formatted(Text.quote(text), first, second));
    }
    return text.equalsIgnoreCase(second);
  }
}
