package io.cyclestream.cli;

import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.prepare.Exclusion;
import io.cyclestream.prepare.Preparation;
import io.cyclestream.series.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags {@code --seasonal} and {@code --exclude}. They beat the configuration's rules. */
final class PreparationOptions {
  @Option(
      names = "--seasonal",
      paramLabel = "none|adjust",
      description =
          "adjust removes the seasonal pattern first, using no later period. Default: none.")
  private @Nullable String seasonal;

  @Option(
      names = "--exclude",
      paramLabel = "FROM..TO",
      split = ",",
      description = "Periods that filters treat as missing, such as 2020-03..2020-12. Repeatable.")
  private List<String> excluded = new ArrayList<>();

  SeriesRule applyTo(SeriesRule rule) {
    Preparation chosen = rule.preparation();
    if (seasonal != null) {
      chosen = chosen.withAdjustment(read("--seasonal", seasonal, Preparation::parseSeasonal));
    }
    if (!excluded.isEmpty()) {
      chosen =
          chosen.withExclusions(
              excluded.stream().map(text -> read("--exclude", text, Exclusion::parse)).toList());
    }
    return chosen.equals(rule.preparation()) ? rule : rule.toBuilder().preparation(chosen).build();
  }

  private static <T> T read(String flag, String text, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (BadInputException e) {
      throw new BadInputException(flag + ": " + e.getMessage());
    }
  }
}
