package io.cyclestream.series;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Observations of one series that were published together. They apply whole or not at all.
 *
 * @param replace whether these are the whole series, so that any other period is withdrawn
 * @param transform if given, the series keeps it in place of its rule's transform
 * @param labels the series keeps those that are given
 * @param backfill whether this is a load of the past, whose alerts come too late to act on
 * @param confirmed whether the sender vouches for a value that looks like a slip
 * @param ruleTransform whether the series goes back to its rule's transform
 * @param undo if this takes back a series' newest release, a digest of the state which that left
 */
@Internal
public record Release(
    String series,
    @Nullable Frequency frequency,
    @Nullable Vintage vintage,
    boolean replace,
    List<Observation> observations,
    @Nullable Transform transform,
    Labels labels,
    boolean backfill,
    boolean confirmed,
    boolean ruleTransform,
    @Nullable String undo) {
  /** The most characters in a series id. */
  public static final int LONGEST_ID = 256;

  /** In place of a transform's name, this hands the choice back to the series' rule. */
  public static final String RULE_TRANSFORM = "rule";

  public Release {
    checkId(series);
    observations = List.copyOf(observations);
  }

  public Release(
      String series,
      @Nullable Frequency frequency,
      @Nullable Vintage vintage,
      boolean replace,
      List<Observation> observations) {
    this(series, frequency, vintage, replace, observations, null);
  }

  public Release(
      String series,
      @Nullable Frequency frequency,
      @Nullable Vintage vintage,
      boolean replace,
      List<Observation> observations,
      @Nullable Transform transform) {
    this(
        series,
        frequency,
        vintage,
        replace,
        observations,
        transform,
        Labels.NONE,
        false,
        false,
        false,
        null);
  }

  /** Whether it can change neither a value nor the transform. */
  public boolean isBlank() {
    return observations.isEmpty() && !replace && !choosesTransform() && undo == null;
  }

  public boolean choosesTransform() {
    return transform != null || ruleTransform;
  }

  public Release withSeries(String other) {
    return toBuilder().series(other).build();
  }

  public Release withTransform(@Nullable Transform other) {
    return toBuilder().transform(other).build();
  }

  public Release withObservations(List<Observation> others) {
    return toBuilder().observations(others).build();
  }

  /**
   * Returns the id if it can name a series.
   *
   * @throws Rejection if it is blank or too long, or is not printable text
   */
  public static String checkId(String id) {
    if (id.isBlank() || id.length() > LONGEST_ID) {
      throw new Rejection(
          Rejection.Code.BAD_ID,
          Text.quote(id) + " is not a series id. An id has 1 to " + LONGEST_ID + " characters.");
    }
    for (int i = 0; i < id.length(); ) {
      int c = id.codePointAt(i);
      if (Character.isISOControl(c) || c == 0xFFFD || (c >= 0xD800 && c <= 0xDFFF)) {
        throw new Rejection(
            Rejection.Code.BAD_ID,
            Text.quote(id)
                + " is not a series id. An id is UTF-8 text with no control characters.");
      }
      i += Character.charCount(c);
    }
    return id;
  }

  /** A copy to change. */
  public Builder toBuilder() {
    return new Builder(this);
  }

  /** Changes some parts of a copy. */
  public static final class Builder {
    private String series;
    private @Nullable Frequency frequency;
    private @Nullable Vintage vintage;
    private boolean replace;
    private List<Observation> observations;
    private @Nullable Transform transform;
    private Labels labels;
    private boolean backfill;
    private boolean confirmed;
    private boolean ruleTransform;
    private @Nullable String undo;

    private Builder(Release from) {
      series = from.series;
      frequency = from.frequency;
      vintage = from.vintage;
      replace = from.replace;
      observations = from.observations;
      transform = from.transform;
      labels = from.labels;
      backfill = from.backfill;
      confirmed = from.confirmed;
      ruleTransform = from.ruleTransform;
      undo = from.undo;
    }

    public Builder series(String value) {
      series = value;
      return this;
    }

    public Builder frequency(@Nullable Frequency value) {
      frequency = value;
      return this;
    }

    public Builder vintage(@Nullable Vintage value) {
      vintage = value;
      return this;
    }

    public Builder replace(boolean value) {
      replace = value;
      return this;
    }

    public Builder observations(List<Observation> value) {
      observations = value;
      return this;
    }

    public Builder transform(@Nullable Transform value) {
      transform = value;
      return this;
    }

    public Builder labels(Labels value) {
      labels = value;
      return this;
    }

    public Builder backfill(boolean value) {
      backfill = value;
      return this;
    }

    public Builder confirmed(boolean value) {
      confirmed = value;
      return this;
    }

    public Builder ruleTransform(boolean value) {
      ruleTransform = value;
      return this;
    }

    public Builder undo(@Nullable String value) {
      undo = value;
      return this;
    }

    public Release build() {
      return new Release(
          series,
          frequency,
          vintage,
          replace,
          observations,
          transform,
          labels,
          backfill,
          confirmed,
          ruleTransform,
          undo);
    }
  }
}
