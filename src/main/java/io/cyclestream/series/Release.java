package io.cyclestream.series;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Observations of one series that were published together. They apply whole or not at all.
 *
 * @param replace whether these are the whole series, so that any other period is withdrawn
 * @param transform if given, the series keeps it in place of its rule's transform
 */
@Internal
public record Release(
    String series,
    @Nullable Frequency frequency,
    @Nullable Vintage vintage,
    boolean replace,
    List<Observation> observations,
    @Nullable Transform transform) {
  /** The most characters in a series id. */
  public static final int LONGEST_ID = 256;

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

  public Release withSeries(String other) {
    return new Release(other, frequency, vintage, replace, observations, transform);
  }

  public Release withTransform(@Nullable Transform other) {
    return new Release(series, frequency, vintage, replace, observations, other);
  }

  public Release withObservations(List<Observation> others) {
    return new Release(series, frequency, vintage, replace, others, transform);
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
}
