package io.cyclestream.table.layout;

import io.cyclestream.series.Stamp;
import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.series.Text;
import io.cyclestream.series.Vintage;
import io.cyclestream.table.cell.Ids;
import io.cyclestream.table.cell.MonthNames;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.cell.Words;
import io.cyclestream.table.layout.SeriesDraft.Entry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Puts together the series of several tables: sheets, or tables side by side. Where ids repeat, the
 * tables either continue one another, as with a sheet for each year, or hold different things, and
 * then their names tell the series apart.
 */
final class TableMerge {
  /**
   * @param name what the file calls the table; empty if nothing
   * @param place what to call it where names do not tell
   */
  record Named(String name, String place, List<SeriesDraft> drafts) {}

  private record Place(Stamp period, @Nullable Vintage vintage) {}

  private TableMerge() {}

  /**
   * @param stem the id of a series that the file does not name
   * @param flag what reads one of the tables alone
   */
  static List<SeriesDraft> merge(List<Named> tables, String stem, String flag, Notes notes) {
    Map<String, List<SeriesDraft>> byId = new LinkedHashMap<>();
    tables.forEach(
        table ->
            table.drafts.forEach(
                draft -> byId.computeIfAbsent(draft.id, id -> new ArrayList<>()).add(draft)));
    Set<String> repeated = new HashSet<>(byId.keySet());
    repeated.removeIf(id -> byId.getOrDefault(id, List.of()).size() < 2);
    List<Named> sharing =
        tables.stream()
            .filter(t -> t.drafts.stream().anyMatch(d -> repeated.contains(d.id)))
            .toList();
    boolean named =
        sharing.stream().map(Named::name).filter(name -> !name.isEmpty()).distinct().count()
            == sharing.size();
    // Names such as Output and Population are no stretches of time, whatever periods they hold.
    boolean things =
        named
            && sharing.stream()
                .noneMatch(
                    t -> Numbers.hasDigit(t.name) || MonthNames.number(Words.fold(t.name)) > 0);
    if (repeated.stream().allMatch(id -> areOneSeries(byId.getOrDefault(id, List.of()), things))) {
      if (!repeated.isEmpty()) {
        notes.guess("tables", "joined", "they give other periods of the same series", flag);
      }
      byId.values().forEach(same -> same.subList(1, same.size()).forEach(same.get(0)::add));
      return byId.values().stream().map(same -> same.get(0)).toList();
    }
    notes.guess("ids", named ? "by table" : "by place", "several tables have the same ids", flag);
    List<SeriesDraft> drafts = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Named table : tables) {
      boolean shares = table.drafts.stream().anyMatch(draft -> repeated.contains(draft.id));
      for (SeriesDraft draft : table.drafts) {
        boolean first = seen.add(draft.id);
        drafts.add(
            named && shares
                ? byName(draft, table, stem, first)
                : first ? draft : byPlace(draft, table, notes));
      }
    }
    return drafts;
  }

  private static SeriesDraft byName(SeriesDraft draft, Named table, String stem, boolean first) {
    boolean nameless = draft.id.equals(stem) || Words.VALUE.has(draft.id);
    SeriesDraft renamed = draft.renamed(Ids.join(table.name, nameless ? "" : draft.id));
    renamed.formerId = first ? draft.id : null;
    return renamed;
  }

  private static SeriesDraft byPlace(SeriesDraft draft, Named table, Notes notes) {
    SeriesDraft renamed = draft.renamed(Ids.join(draft.id, table.place));
    notes.warn(
        0,
        "Several tables have a series %s, so one is read as %s. Give each table a title above it."
            .formatted(Text.quote(draft.id), Text.quote(renamed.id)));
    return renamed;
  }

  /**
   * Whether no period has two values.
   *
   * @param things whether the tables may only be the series at several frequencies
   */
  private static boolean areOneSeries(List<SeriesDraft> drafts, boolean things) {
    Map<Place, Double> values = new HashMap<>();
    Set<Unit> units = new HashSet<>();
    for (SeriesDraft draft : drafts) {
      List<Entry> entries = draft.readable();
      if (things && !entries.isEmpty() && !units.add(entries.get(0).period().unit())) {
        return false;
      }
      draft.notes.reserveForSeries(values.size() + (long) entries.size());
      Map<Place, Double> own = new HashMap<>();
      entries.forEach(entry -> own.put(new Place(entry.period(), entry.vintage()), entry.value()));
      if (own.entrySet().stream()
          .anyMatch(e -> !values.getOrDefault(e.getKey(), e.getValue()).equals(e.getValue()))) {
        return false;
      }
      values.putAll(own);
    }
    return true;
  }
}
