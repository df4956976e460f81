package io.cyclestream.prepare;

import io.cyclestream.series.Transform;

/** What is done to a series' published values before its filters see them. */
public record Preparation(Transform transform) {
  /** Takes the values as they are. */
  public static final Preparation NONE = new Preparation(Transform.NONE);

  public Preparation withTransform(Transform other) {
    return other == transform ? this : new Preparation(other);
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
    return transform.toString();
  }
}
