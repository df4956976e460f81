package io.cyclestream.table.layout;

import io.cyclestream.series.Stamp;
import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.series.Text;
import io.cyclestream.series.Vintage;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Ids;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.format.KeyedSeries;
import io.cyclestream.table.period.PeriodSpacing;
import io.cyclestream.table.period.PeriodTitle;
import io.cyclestream.table.period.Periods;
import io.cyclestream.table.period.VintageNames;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the periods and values of series that their format names outright, as SDMX does. */
final class KeyedDrafts {
  private KeyedDrafts() {}

  static DraftsById read(List<KeyedSeries> all, String stem, Flags flags, Notes notes) {
    Map<String, Stamp> periods =
        stamps(all.stream().flatMap(each -> each.periods().stream()), flags, notes);
    Map<String, Stamp> editions =
        stamps(
            all.stream().map(KeyedSeries::edition).filter(text -> !text.isEmpty()), flags, notes);
    Set<String> missing = flags.missing();
    Map<String, SeriesDraft> drafts = new LinkedHashMap<>();
    for (KeyedSeries series : all) {
      String id = Ids.fit(series.id().isEmpty() ? stem : Ids.clean(series.id()));
      SeriesDraft draft =
          drafts.computeIfAbsent(id, key -> new SeriesDraft(key, notes, SeriesDraft.Source.TABLE));
      draft.labels = series::labels;
      draft.frequency = PeriodSpacing.stated(series.frequency());
      Stamp edition = editions.get(series.edition());
      Vintage vintage =
          edition == null || edition.unit() == Unit.NUMBER ? null : VintageNames.of(edition);
      draft.add(
          series.values().size(),
          (entries, faults) -> {
            for (int i = 0; i < series.values().size(); i++) {
              String text = series.values().get(i);
              Stamp period = periods.get(series.periods().get(i));
              double value = Numbers.plain(text, '.');
              if (Numbers.isMissing(text) || missing.contains(text)) {
                continue;
              }
              if (period == null || !Double.isFinite(value)) {
                faults.accept(
                    notes.fault(
                        0,
                        "In %s, %s is not a %s. Leave the series out with --series."
                            .formatted(
                                Text.quote(id),
                                Text.quote(period == null ? series.periods().get(i) : text),
                                period == null ? "period" : "number")));
                return;
              }
              entries.accept(new SeriesDraft.Entry(period, value, 0, vintage, null));
            }
          });
    }
    String shape = editions.isEmpty() ? "long" : "vintages";
    notes.guess("shape", shape, "each value has its dimensions and its period", "");
    return new DraftsById(shape, List.copyOf(drafts.values()));
  }

  private static Map<String, Stamp> stamps(Stream<String> all, Flags flags, Notes notes) {
    String[] texts = all.distinct().toArray(String[]::new);
    @Nullable Stamp[] read = Periods.read(texts, i -> 0, PeriodTitle.ANY, flags, notes);
    Map<String, Stamp> stamps = new HashMap<>();
    for (int i = 0; i < texts.length; i++) {
      Stamp stamp = read[i];
      stamps.compute(texts[i], (text, none) -> stamp);
    }
    return stamps;
  }
}
