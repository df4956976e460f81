package io.cyclestream.config;

import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.series.Internal;
import io.cyclestream.series.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds patterns in the {@code series} list that can have no effect. Each finding names its line.
 */
@Internal
public final class RuleReview {
  private final List<SeriesRule> rules;
  private final List<Section> sections;

  public RuleReview(Config config) {
    rules = config.rules().all();
    sections = config.sections("series");
  }

  /** The place in the list, from 1, of the rule that an id gets; 0 for the default one. */
  public int placeOf(String id) {
    return IntStream.range(0, rules.size())
            .filter(i -> Text.matchesAny(rules.get(i).match(), id))
            .findFirst()
            .orElse(-1)
        + 1;
  }

  /** Patterns that an earlier rule hides, whatever the series are. */
  public List<String> hidden() {
    return findings(
        (place, pattern) ->
            hider(place, pattern)
                .map(
                    earlier ->
                        "has no effect, since %s comes before it and fits all its series. Put the narrower rule first."
                            .formatted(Text.quote(earlier))));
  }

  /** Other patterns that give none of these series its rule. */
  public List<String> unused(Collection<String> ids) {
    return findings(
        (place, pattern) -> {
          List<String> fitting = ids.stream().filter(id -> Text.matches(pattern, id)).toList();
          if (pattern.equals("*")
              || hider(place, pattern).isPresent()
              || fitting.stream().anyMatch(id -> placeOf(id) == place + 1)) {
            return Optional.empty();
          }
          return Optional.of(
              !fitting.isEmpty()
                  ? "fits only series that an earlier rule takes."
                  : ids.isEmpty()
                      ? "matches nothing."
                      : "matches nothing. The nearest id is "
                          + Text.quote(Text.nearest(pattern, ids))
                          + ".");
        });
  }

  private List<String> findings(BiFunction<Integer, String, Optional<String>> fault) {
    List<String> found = new ArrayList<>();
    for (int place = 0; place < rules.size(); place++) {
      Section section = sections.get(place);
      for (String pattern : rules.get(place).match()) {
        fault
            .apply(place, pattern)
            .ifPresent(
                text ->
                    found.add(
                        section
                            .error("match", "the rule for " + Text.quote(pattern) + " " + text)
                            .getMessage()));
      }
    }
    return found;
  }

  private Optional<String> hider(int place, String pattern) {
    return rules.stream()
        .limit(place)
        .flatMap(rule -> rule.match().stream())
        .filter(earlier -> covers(earlier, pattern))
        .findFirst();
  }

  /**
   * Whether one pattern fits all that another does. The other's wildcards become a character that
   * no id holds, and each star more of them than there are question marks to take them.
   */
  private static boolean covers(String wide, String narrow) {
    return Stream.of(0, 1, wide.length() + 1)
        .allMatch(
            run -> Text.matches(wide, narrow.replace('?', '\0').replace("*", "\0".repeat(run))));
  }
}
