package io.cyclestream.prepare;

import io.cyclestream.series.Frequency;
import io.cyclestream.series.Spread;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Window;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * A pattern that clearly repeats in a series. The test is an analysis of variance of the changes in
 * the newest ten or so repeats, so it sees no later period, and costs as much as reading those.
 *
 * @param span {@code year}, {@code week} or {@code day}
 * @param periods how many periods the pattern is long, to the nearest one
 */
public record Seasonality(String span, int periods) {
  private static final int FEWEST_REPEATS = 3;
  private static final int MOST_REPEATS = 10;

  /** The share of the changes' variance that the pattern must explain. */
  private static final double CLEAR = 0.4;

  /** The most parts that a pattern is compared in. Longer ones are averaged in blocks. */
  private static final int MOST_PARTS = 24;

  /** The longest pattern that is clear in these transformed values, if any is. */
  public static Optional<Seasonality> of(Window values, Timeline timeline) {
    return candidates(timeline).stream().filter(season -> season.shows(values)).findFirst();
  }

  /** A sentence for people, which names the setting that removes the pattern. */
  public String warning() {
    return "It has a pattern that repeats every %s, which the filters take for a cycle. Remove it with"
            .formatted(span)
        + " --seasonal adjust, or with \"seasonal: adjust\" in the series' rule.";
  }

  private static List<Seasonality> candidates(Timeline timeline) {
    Frequency frequency = timeline.frequency();
    Seasonality year = new Seasonality("year", frequency.periodsPerYear());
    return switch (frequency.kind()) {
      case ANNUAL, INDEX -> List.of();
      case SEMIANNUAL, QUARTERLY, MONTHLY, WEEKLY -> List.of(year);
      case BUSINESS_DAILY -> List.of(year, new Seasonality("week", 5));
      case DAILY -> List.of(year, new Seasonality("week", 7));
      case DURATION -> {
        long step = Duration.between(timeline.start(0), timeline.start(1)).toMillis();
        long day = Duration.ofDays(1).toMillis();
        int perDay = day % step == 0 ? (int) (day / step) : 0;
        yield List.of(new Seasonality("week", 7 * perDay), new Seasonality("day", perDay));
      }
    };
  }

  private boolean shows(Window values) {
    // Blocks of whole weeks, or of whole days, keep a shorter pattern out of a longer one.
    int parts = periods <= MOST_PARTS ? periods : span.equals("year") ? 13 : blocksOfDuration();
    if (parts < 2) {
      return false;
    }
    int block = periods / parts;
    int repeats = Math.min(MOST_REPEATS, (values.size() / block - 1) / parts);
    if (repeats < FEWEST_REPEATS) {
      return false;
    }
    double[] changes = new double[parts * repeats];
    int start = values.size() - changes.length * block;
    for (int i = start; i < values.size(); i++) {
      changes[(i - start) / block] += (values.get(i) - values.get(i - block)) / block;
    }
    centreEachRepeat(changes, parts);
    double size = Spread.of(changes, changes.length);
    for (int i = 0; i < changes.length; i++) {
      changes[i] = Math.max(-4, Math.min(4, changes[i] / size));
    }
    return size > Spread.noise(values) && repeatsClearly(changes, parts, repeats);
  }

  private int blocksOfDuration() {
    int parts = span.equals("week") ? 7 : MOST_PARTS;
    while (periods % parts != 0) {
      parts--;
    }
    return parts;
  }

  private static void centreEachRepeat(double[] changes, int parts) {
    for (int from = 0; from < changes.length; from += parts) {
      double mean = 0;
      for (int i = from; i < from + parts; i++) {
        mean += changes[i] / parts;
      }
      for (int i = from; i < from + parts; i++) {
        changes[i] -= mean;
      }
    }
  }

  private static boolean repeatsClearly(double[] changes, int parts, int repeats) {
    double[] means = new double[parts];
    double total = 0;
    for (int i = 0; i < changes.length; i++) {
      means[i % parts] += changes[i] / repeats;
      total += changes[i] * changes[i];
    }
    double explained = 0;
    for (double mean : means) {
      explained += repeats * mean * mean;
    }
    double ratio = explained * (repeats - 1) / Math.max(0, total - explained);
    // Far above the F distribution's 0.1% point, because a change of noise is no independent draw.
    double chance =
        (1 + 9 * Math.sqrt(2.0 / (parts - 1))) * (1 + 12.0 / (parts - 1) / (repeats - 1));
    return ratio > Math.max(chance, 1 + repeats * CLEAR / (1 - CLEAR));
  }
}
