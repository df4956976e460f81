package io.cyclestream.cli;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Series;
import io.cyclestream.series.Text;
import io.cyclestream.series.Vintage;
import io.cyclestream.series.Vintages;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag {@code --as-of}. */
final class AsOfOption {
  @Option(
      names = "--as-of",
      paramLabel = "DATE",
      description = "Use only the vintages that had been published by a date or an instant.")
  private @Nullable Vintage time;

  boolean isGiven() {
    return time != null;
  }

  /**
   * The series as they were known then. Each that was not is left out, with a warning.
   *
   * @throws BadInputException if that leaves none
   */
  List<Vintages> apply(List<Vintages> series, Consumer<String> warn) {
    Vintage asOf = time;
    if (asOf == null) {
      return series;
    }
    List<Vintages> known = new ArrayList<>();
    List<String> reasons = new ArrayList<>();
    for (Vintages each : series) {
      List<Series> then =
          each.all().stream()
              .filter(one -> one.vintage() != null && !asOf.isBefore(one.vintage()))
              .toList();
      if (then.isEmpty()) {
        reasons.add(
            "%s is not known as of %s: %s."
                .formatted(
                    Text.quote(each.id()),
                    asOf,
                    each.dated()
                        ? "its first vintage is " + each.all().get(0).vintage()
                        : "the file does not say when its values were published"));
      } else {
        known.add(new Vintages(then, each.replaces(), each.transform(), each.labels()));
      }
    }
    if (known.isEmpty() && !reasons.isEmpty()) {
      throw new BadInputException(reasons.get(0));
    }
    reasons.forEach(warn);
    return known;
  }
}
