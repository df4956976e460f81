package io.cyclestream.table.format;

import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.cell.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Notices a reply that is one page of several, by what servers commonly say of their pages. */
final class Paging {
  private static final Set<String> PAGES =
      Set.of("pages", "totalpages", "pagecount", "lastpage", "numpages");
  private static final Set<String> TOTALS =
      Set.of(
          "total",
          "count",
          "numfound",
          "totalcount",
          "totalrecords",
          "totalresults",
          "totalitems",
          "totalrows",
          "odatacount");
  private static final Set<String> NEXT =
      Set.of(
          "next",
          "nextpage",
          "nextlink",
          "nexturl",
          "nextpageurl",
          "nextcursor",
          "nextcursorid",
          "nextpagetoken",
          "odatanextlink",
          "hasmore",
          "hasnext",
          "hasnextpage");
  private static final int DEEPEST = 3;

  private Paging() {}

  /**
   * @param held how many rows or series the reply holds
   */
  static void check(Map<?, ?> reply, int held, Notes notes) {
    Map<String, String> fields = fields(reply, 0);
    double pages = number(fields, PAGES);
    double total = number(fields, TOTALS);
    boolean more =
        NEXT.stream().anyMatch(key -> !List.of("", "false").contains(fields.getOrDefault(key, "")));
    if (held > 0 && (pages > 1 || total > held || more)) {
      String fact =
          pages > 1
              ? "one page of " + (long) pages
              : total > held
                  ? "a page with " + held + " of " + (long) total + " items"
                  : "a page that has a next one";
      notes.warn(
          0,
          "This reply is only part of the data: "
              + fact
              + ". Fetch the other pages, or ask for a larger page.");
    }
  }

  /** Whether a reply says that it found nothing. */
  static boolean isEmpty(Map<?, ?> reply) {
    return number(fields(reply, 0), TOTALS) == 0;
  }

  /** The plain fields around a reply's rows, by their names in lower case and in one word. */
  private static Map<String, String> fields(Map<?, ?> object, int depth) {
    Map<String, String> fields = new HashMap<>();
    object.forEach(
        (key, value) -> {
          if (value instanceof String text) {
            fields.put(String.join("", Words.of(key.toString())), text);
          } else if (value instanceof Map<?, ?> inner && depth < DEEPEST) {
            fields(inner, depth + 1).forEach(fields::putIfAbsent);
          }
        });
    return fields;
  }

  private static double number(Map<String, String> fields, Set<String> keys) {
    return keys.stream()
        .map(key -> fields.getOrDefault(key, ""))
        .filter(Numbers::isInteger)
        .mapToDouble(Double::parseDouble)
        .max()
        .orElse(-1);
  }
}
