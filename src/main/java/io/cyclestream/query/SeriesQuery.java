package io.cyclestream.query;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Text;
import io.cyclestream.series.Vintage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a client wants to see one series.
 *
 * @param view as the client named it
 * @param asOf null for the present
 * @param whole whether all that is stored is wanted, and not only the history
 * @param columns what the CSV has besides the columns of {@code filter}
 */
public record SeriesQuery(
    String view, @Nullable Vintage asOf, boolean csv, boolean whole, List<String> columns) {
  public static final List<String> PARAMETERS =
      List.of("id", "view", "as-of", "format", "history", "columns");
  private static final List<String> COLUMNS =
      List.of("observed", "adjusted", "hindsight", "forecast");

  public static SeriesQuery of(QueryParameters query) {
    String asOf = query.text("as-of");
    return new SeriesQuery(
        query.choice(
            "view", "real-time", List.of("one-sided", "first-release", "two-sided", "real-time")),
        asOf == null ? null : time(asOf),
        query.choice("format", "json", List.of("json", "csv")).equals("csv"),
        !query.choice("history", "", List.of("all")).isEmpty(),
        query.words("columns").stream()
            .map(word -> QueryParameters.checked("columns", word, COLUMNS))
            .distinct()
            .toList());
  }

  boolean twoSided() {
    return view.equals("two-sided");
  }

  boolean firstRelease() {
    return view.equals("first-release");
  }

  private static Vintage time(String text) {
    try {
      return Vintage.parse(text);
    } catch (Rejection e) {
      throw new BadInputException(
          "as-of cannot be %s. Expected 2008-11-15 or 2008-11-15T12:30:00Z."
              .formatted(Text.quote(text)));
    }
  }
}
