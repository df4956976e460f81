package io.cyclestream.query;

import io.cyclestream.series.Text;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * Which series a client asks about, by what does not depend on their filters. An empty part lets
 * all pass.
 *
 * @param search lower-case text that the id or the title must hold, with wildcards
 * @param id the one id that is wanted
 * @param match patterns, of which the whole id must fit one
 * @param tags of which a series must have one
 */
public record Selection(String search, String id, List<String> match, List<String> tags) {
  public static final List<String> PARAMETERS = List.of("q", "id", "match", "tags");
  public static final Selection ALL = new Selection("", "", List.of(), List.of());

  public static Selection of(QueryParameters query) {
    return new Selection(
        query.text("q", "").toLowerCase(Locale.ROOT),
        query.text("id", ""),
        query.all("match"),
        query.words("tags"));
  }

  /** Whether a text holds what was searched for, in any case. */
  public static boolean holds(String search, String lowerCase) {
    return (search.contains("*") || search.contains("?"))
        ? Text.matches("*" + search + "*", lowerCase)
        : lowerCase.contains(search);
  }

  boolean fits(IndexEntry entry) {
    return (id.isEmpty() || id.equals(entry.id()))
        && (tags.isEmpty() || !Collections.disjoint(tags, entry.tags()))
        && (match.isEmpty() || Text.matchesAny(match, entry.id()))
        && holds(search, entry.searched());
  }
}
