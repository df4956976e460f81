package io.cyclestream.table;

import io.cyclestream.series.Labels;
import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import io.cyclestream.series.Text;
import io.cyclestream.series.Vintages;
import io.cyclestream.table.cell.Choice;
import io.cyclestream.table.cell.Guess;
import io.cyclestream.table.cell.Skipped;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * What a file holds, and how it was understood.
 *
 * @param shape columns, long, rows, vintages or records
 * @param series in the file's order; empty only if there are withdrawals
 * @param withdrawals under {@link ReadOptions#forService}, the periods that records set to null
 * @param warnings one line each, for the user to see
 * @param choices for some of the warnings, the flag that settles it
 * @param formerIds for some ids, the one that release 1.0.0 gave the series
 * @param faults one line for each series that is left out under {@link ReadOptions#pastBadSeries}
 */
public record Table(
    String name,
    String shape,
    List<Vintages> series,
    List<Release> withdrawals,
    List<Guess> guesses,
    List<Skipped> skipped,
    List<String> warnings,
    Map<String, Choice> choices,
    List<String> faults,
    Map<String, String> formerIds) {
  private static final int MOST_RENAMINGS = 5;

  /**
   * A warning for each series that may be stored under the id that release 1.0.0 gave it.
   *
   * @param stored whether a series may be stored
   */
  public List<String> renamings(Predicate<String> stored) {
    return formerIds.entrySet().stream()
        .limit(MOST_RENAMINGS)
        .filter(ids -> stored.test(ids.getValue()))
        .map(
            ids ->
                "%s is the id of what release 1.0.0 read as %s. To go on with a stored series of that name, give --id %2$s."
                    .formatted(Text.quote(ids.getKey()), Text.quote(ids.getValue())))
        .toList();
  }

  /** What was understood and why, as maps, lists, text and numbers that are fit for JSON. */
  public Map<String, Object> account() {
    Map<String, Object> account = map("file", name, "shape", shape);
    account.put("series", series.stream().map(Table::outline).toList());
    account.put(
        "guesses",
        guesses.stream()
            .map(
                g ->
                    map(
                        "topic",
                        g.topic(),
                        "choice",
                        g.choice(),
                        "reason",
                        g.reason(),
                        "flag",
                        g.flag()))
            .toList());
    account.put(
        "skipped",
        skipped.stream()
            .map(s -> map("where", s.where(), "text", s.text(), "reason", s.reason()))
            .toList());
    account.put("warnings", warnings);
    account.put("choices", choices.entrySet().stream().map(Table::choice).toList());
    account.put("faults", faults);
    return account;
  }

  /** The id, frequency, range, gaps and vintages of a series, as its newest vintage has them. */
  public static Map<String, Object> outline(Vintages vintages) {
    Series newest = vintages.newest();
    long gaps = Arrays.stream(newest.values()).filter(Double::isNaN).count();
    Map<String, Object> outline = map("id", newest.id(), "frequency", newest.frequency() + "");
    Labels labels = vintages.labels();
    outline.compute("title", (key, none) -> labels.title());
    outline.compute("units", (key, none) -> labels.units());
    outline.compute("source", (key, none) -> labels.source());
    outline.put("first", newest.timeline().format(newest.first()));
    outline.put("last", newest.timeline().format(newest.last()));
    outline.put("values", newest.values().length - gaps);
    outline.put("gaps", gaps);
    outline.put("vintages", newest.vintage() != null ? vintages.all().size() : 0);
    if (newest.vintage() != null) {
      outline.put("firstVintage", String.valueOf(vintages.all().get(0).vintage()));
      outline.put("lastVintage", String.valueOf(newest.vintage()));
    }
    return outline;
  }

  private static Map<String, Object> choice(Map.Entry<String, Choice> doubt) {
    Map<String, Object> choice =
        map("warning", doubt.getKey(), "parameter", doubt.getValue().parameter());
    choice.put("values", doubt.getValue().values());
    return choice;
  }

  private static Map<String, Object> map(String... pairs) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      map.put(pairs[i], pairs[i + 1]);
    }
    return map;
  }
}
