package io.cyclestream.table.assembly;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Release;
import io.cyclestream.series.Text;
import io.cyclestream.series.Vintages;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Limits;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.ReadException;
import io.cyclestream.table.layout.SeriesDraft;
import io.cyclestream.table.layout.SeriesDraft.Entry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Turns drafts into series. An id whose periods have several frequencies gives one series for each:
 * the finest keeps the id, and the others add their frequency to it.
 */
public final class SeriesAssembler {
  /**
   * @param withdrawals under {@link Selection.Use#SERVICE}, the periods that records set to null
   * @param formerIds for some of the series' ids, the id that release 1.0.0 gave
   */
  public record Result(
      List<Vintages> series, List<Release> withdrawals, Map<String, String> formerIds) {}

  /** The most periods for each value in a series that is built at once. */
  private static final int DENSE = 10;

  private final Flags flags;
  private final Selection.Use use;
  private final Notes notes;
  private final Selector selector;
  private final FrequencyFinder frequencies;
  private final List<Supplier<Optional<Vintages>>> planned = new ArrayList<>();
  private final Map<SeriesDraft, List<Entry>> nulls = new LinkedHashMap<>();
  private final Map<String, String> formerIds = new LinkedHashMap<>();
  private final Map<String, BadInputException> faults = new LinkedHashMap<>();
  private long periods;
  private long deferred;

  private SeriesAssembler(List<SeriesDraft> drafts, Flags flags, Selection selection, Notes notes) {
    this.flags = flags;
    this.use = selection.use();
    this.notes = notes;
    selector = new Selector(drafts, selection.globs(), notes);
    frequencies = new FrequencyFinder(drafts, flags.frequency(), notes);
  }

  public static Result of(List<SeriesDraft> drafts, Flags flags, Selection selection, Notes notes) {
    SeriesAssembler assembler = new SeriesAssembler(drafts, flags, selection, notes);
    drafts.stream()
        .filter(assembler.selector::wantsAny)
        .forEach(draft -> assembler.attempt(draft.id, () -> assembler.plan(draft)));
    if (assembler.deferred * Double.BYTES > Runtime.getRuntime().maxMemory()) {
      throw notes.fault(ReadException.Kind.LIMIT, 0, Limits.NO_MEMORY);
    }
    List<Vintages> all = assembler.planned.stream().flatMap(each -> each.get().stream()).toList();
    return assembler.result(all);
  }

  private void plan(SeriesDraft draft) {
    List<Entry> entries = draft.entries();
    List<Supplier<Optional<Vintages>>> own = new ArrayList<>();
    if (entries.stream().allMatch(entry -> Double.isNaN(entry.value()))) {
      notes.skip("series", draft.id, "it has no values");
    } else {
      String suffix = null;
      for (Map.Entry<Frequency, List<Entry>> group : frequencies.group(draft, entries).entrySet()) {
        suffix = suffix == null ? "" : "." + group.getKey();
        if (!suffix.isEmpty()) {
          notes.guess(
              "frequencies",
              "apart",
              "an id has several; all but the finest add theirs to it",
              "--frequency");
        }
        if (selector.wants(draft.id + suffix)) {
          own.add(plan(draft, suffix, PlacedEntries.of(draft, group.getKey(), group.getValue())));
        }
      }
    }
    planned.addAll(own);
    if (use == Selection.Use.SERVICE
        && draft.source == SeriesDraft.Source.RECORDS
        && selector.wants(draft.id)) {
      nulls.put(draft, entries.stream().filter(entry -> Double.isNaN(entry.value())).toList());
    }
  }

  /**
   * A series that is mostly gaps takes far more memory than its cells, so it is built only when the
   * whole file has passed the limits.
   */
  private Supplier<Optional<Vintages>> plan(
      SeriesDraft draft, String suffix, PlacedEntries placed) {
    String id = draft.id + suffix;
    PeriodChecks.check(draft, id, placed, use == Selection.Use.SERVICE);
    VintageBuilder builder = new VintageBuilder(draft, id, placed, flags.choice("duplicates"));
    periods += builder.work();
    Limits.checkPeriods(periods, notes);
    Limits.reserve(builder.periods() * Double.BYTES, notes);
    if (draft.formerId != null) {
      formerIds.put(id, draft.formerId + suffix);
    }
    if (builder.periods() <= DENSE * (long) placed.size()) {
      Optional<Vintages> series = builder.build();
      return () -> series;
    }
    deferred += builder.periods();
    Limits.reserve((long) PlacedEntries.BYTES * placed.size(), notes);
    return () -> {
      List<Vintages> built = new ArrayList<>();
      attempt(id, () -> builder.build().ifPresent(built::add));
      return built.stream().findFirst();
    };
  }

  private void attempt(String id, Runnable work) {
    try {
      work.run();
    } catch (BadInputException e) {
      if (use != Selection.Use.PAST_BAD_SERIES
          || (e instanceof ReadException read && read.kind() == ReadException.Kind.LIMIT)) {
        throw e;
      }
      notes.leaveOut(e);
      faults.putIfAbsent(id, e);
    }
  }

  private Result result(List<Vintages> all) {
    if (all.isEmpty() && !faults.isEmpty()) {
      throw faults.values().iterator().next();
    }
    Map<String, Vintages> byId = new HashMap<>();
    for (Vintages series : all) {
      if (byId.put(series.id(), series) != null) {
        throw notes.fault(0, "Two series have the id " + Text.quote(series.id()) + ". Rename one.");
      }
    }
    List<Release> withdrawals = new ArrayList<>();
    nulls.forEach(
        (draft, own) ->
            Withdrawals.of(draft, own, byId.get(draft.id), flags).ifPresent(withdrawals::add));
    Set<String> ids = new HashSet<>(byId.keySet());
    withdrawals.forEach(release -> ids.add(release.series()));
    Optional<String> complaint =
        selector.complaint(Stream.concat(ids.stream(), faults.keySet().stream()).toList());
    if (complaint.isPresent()) {
      throw frequencies.mismatch().orElse(notes.fault(0, complaint.get()));
    }
    if (ids.isEmpty()) {
      throw frequencies
          .mismatch()
          .orElse(
              notes.fault(
                  ReadException.Kind.NO_DATA,
                  0,
                  "It has no values: every cell is missing. Download other periods or other series."));
    }
    String id = flags.text("id");
    if (id == null) {
      return new Result(all, withdrawals, formerIds);
    }
    if (ids.size() > 1) {
      throw notes.fault(
          0, "--id names one series, and there are " + ids.size() + ". Choose one with --series.");
    }
    return new Result(
        all.stream().map(each -> each.renamed(id)).toList(),
        withdrawals.stream().map(each -> each.withSeries(id)).toList(),
        Map.of());
  }
}
