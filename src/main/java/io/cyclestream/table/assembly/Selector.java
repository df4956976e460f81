package io.cyclestream.table.assembly;

import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.layout.SeriesDraft;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides which series {@code --series} names: by id, or else by title. */
final class Selector {
  private static final List<String> SUFFIXES =
      List.of("", ".annual", ".semiannual", ".quarterly", ".monthly", ".weekly");
  private static final int MOST_COMPARED = 10_000;

  private final List<SeriesDraft> drafts;
  private final List<String> globs;

  /** For each pattern that fits no id, the ids of the series that it names in another way. */
  private final Map<String, Set<String>> named = new HashMap<>();

  Selector(List<SeriesDraft> drafts, List<String> globs, Notes notes) {
    this.drafts = drafts;
    this.globs = globs;
    for (String glob : globs) {
      if (drafts.stream()
          .noneMatch(
              draft ->
                  SUFFIXES.stream().anyMatch(suffix -> Text.matches(glob, draft.id + suffix)))) {
        Set<String> ids =
            drafts.stream()
                .filter(draft -> names(glob, draft))
                .map(draft -> draft.id)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        named.put(glob, ids);
        notes.guess("series", String.join(", ", ids), "no id is " + Text.quote(glob), "--series");
      }
    }
  }

  /** Whether any series of a draft may be wanted. */
  boolean wantsAny(SeriesDraft draft) {
    return SUFFIXES.stream().anyMatch(suffix -> wants(draft.id + suffix));
  }

  boolean wants(String id) {
    return globs.isEmpty() || globs.stream().anyMatch(glob -> fits(glob, id));
  }

  /** What to say of the first pattern that fits none of the ids that were read. */
  Optional<String> complaint(Collection<String> ids) {
    return globs.stream()
        .filter(glob -> ids.stream().noneMatch(id -> fits(glob, id)))
        .findFirst()
        .map(
            glob ->
                "No series with values fits --series %s. %s"
                    .formatted(Text.quote(glob), nearest(glob)));
  }

  private String nearest(String glob) {
    Set<String> ids =
        drafts.stream()
            .map(draft -> draft.id)
            .limit(MOST_COMPARED)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    String nearest =
        Text.nearest(
            glob,
            Stream.concat(
                    ids.stream(),
                    drafts.stream()
                        .map(SeriesDraft::labels)
                        .flatMap(Selection::titles)
                        .limit(MOST_COMPARED))
                .toList());
    return "The nearest %s is %s."
        .formatted(ids.contains(nearest) ? "id" : "title", Text.quote(nearest));
  }

  private boolean fits(String glob, String id) {
    return Text.matches(glob, id) || named.getOrDefault(glob, Set.of()).contains(id);
  }

  private static boolean names(String glob, SeriesDraft draft) {
    return glob.equals(draft.formerId) || Selection.fitsTitle(glob, draft.labels());
  }
}
