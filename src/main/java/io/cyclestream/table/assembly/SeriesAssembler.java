package io.cyclestream.table.assembly;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Release;
import io.cyclestream.series.Spacing;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.series.Text;
import io.cyclestream.series.Vintages;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Limits;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.layout.SeriesDraft;
import io.cyclestream.table.layout.SeriesDraft.Entry;
import io.cyclestream.table.period.PeriodSpacing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns drafts into series. An id whose periods have several frequencies gives one series for each:
 * the finest keeps the id, and the others add their frequency to it.
 */
public final class SeriesAssembler {
  private static final List<String> SUFFIXES =
      List.of("", ".annual", ".semiannual", ".quarterly", ".monthly", ".weekly");

  private final List<SeriesDraft> drafts;
  private final Flags flags;
  private final Selection selection;
  private final Notes notes;
  private final VintageBuilder history;
  private final Map<Unit, Optional<Frequency>> common = new HashMap<>();
  private final List<Release> withdrawals = new ArrayList<>();
  private List<Stamp> lastStamps = List.of();
  private @Nullable Frequency lastFrequency;
  private @Nullable BadInputException mismatch;

  /** The series, and under {@link Selection.Use#SERVICE} the periods that records set to null. */
  public record Result(List<Vintages> series, List<Release> withdrawals) {}

  private SeriesAssembler(List<SeriesDraft> drafts, Flags flags, Selection selection, Notes notes) {
    this.drafts = drafts;
    this.flags = flags;
    this.selection = selection;
    this.notes = notes;
    history = new VintageBuilder(flags, notes);
  }

  public static Result of(List<SeriesDraft> drafts, Flags flags, Selection selection, Notes notes) {
    SeriesAssembler assembly = new SeriesAssembler(drafts, flags, selection, notes);
    List<Vintages> all = assembly.all();
    List<Release> withdrawals = assembly.withdrawals;
    String id = flags.text("id");
    if (id == null) {
      return new Result(all, withdrawals);
    }
    int count = assembly.ids(all).size();
    if (count > 1) {
      throw notes.fault(
          0, "--id names one series, and there are " + count + ". Choose one with --series.");
    }
    return new Result(
        all.stream().map(each -> each.renamed(id)).toList(),
        withdrawals.stream().map(each -> each.withSeries(id)).toList());
  }

  private List<Vintages> all() {
    List<Vintages> all = new ArrayList<>();
    Map<String, BadInputException> faults = new LinkedHashMap<>();
    for (SeriesDraft draft : drafts) {
      if (SUFFIXES.stream().anyMatch(suffix -> isWanted(draft.id + suffix))) {
        try {
          List<Vintages> series = series(draft);
          all.addAll(series);
          if (selection.use() == Selection.Use.SERVICE && isWanted(draft.id)) {
            Withdrawals.of(draft, series, flags).ifPresent(withdrawals::add);
          }
        } catch (BadInputException e) {
          if (selection.use() != Selection.Use.PAST_BAD_SERIES || e instanceof Limits.Exceeded) {
            throw e;
          }
          notes.leaveOut(e);
          faults.putIfAbsent(draft.id, e);
        }
      }
    }
    if (all.isEmpty() && !faults.isEmpty()) {
      throw faults.values().iterator().next();
    }
    for (String glob : selection.globs()) {
      if (Stream.concat(ids(all).stream(), faults.keySet().stream())
          .noneMatch(id -> Text.matches(glob, id))) {
        String nearest =
            Text.nearest(glob, drafts.stream().map(draft -> draft.id).limit(10_000).toList());
        throw mismatch != null
            ? mismatch
            : notes.fault(
                0,
                "No series with values fits --series %s. The nearest id is %s."
                    .formatted(Text.quote(glob), Text.quote(nearest)));
      }
    }
    if (all.isEmpty() && withdrawals.isEmpty()) {
      throw mismatch != null
          ? mismatch
          : notes.fault(0, "It has no values: every cell is missing.");
    }
    Set<String> ids = new HashSet<>();
    for (Vintages series : all) {
      if (!ids.add(series.id())) {
        throw notes.fault(0, "Two series have the id " + Text.quote(series.id()) + ". Rename one.");
      }
    }
    return all;
  }

  private Set<String> ids(List<Vintages> all) {
    return Stream.concat(all.stream().map(Vintages::id), withdrawals.stream().map(Release::series))
        .collect(Collectors.toSet());
  }

  private boolean isWanted(String id) {
    return selection.globs().isEmpty()
        || selection.globs().stream().anyMatch(glob -> Text.matches(glob, id));
  }

  private List<Vintages> series(SeriesDraft draft) {
    if (draft.fault != null) {
      throw draft.fault;
    }
    if (draft.entries.stream().allMatch(entry -> Double.isNaN(entry.value()))) {
      notes.skip("series", draft.id, "it has no values");
      return List.of();
    }
    List<Vintages> series = new ArrayList<>();
    String suffix = null;
    for (Map.Entry<Frequency, List<Entry>> group : byFrequency(draft).entrySet()) {
      suffix = suffix == null ? "" : "." + group.getKey();
      if (!suffix.isEmpty()) {
        notes.guess(
            "frequencies",
            "apart",
            "an id has several; all but the finest add theirs to it",
            "--frequency");
      }
      if (isWanted(draft.id + suffix)) {
        history
            .of(draft, draft.id + suffix, group.getKey(), group.getValue())
            .ifPresent(series::add);
      }
    }
    return series;
  }

  /** The entries of each frequency, the finest first. */
  private Map<Frequency, List<Entry>> byFrequency(SeriesDraft draft) {
    Frequency given = flags.frequency();
    if (draft.source == SeriesDraft.Source.RECORDS) {
      Frequency stated = draft.frequency != null ? draft.frequency : given;
      Frequency found =
          stated != null ? stated : Spacing.frequencyOf(stamps(draft.entries)).orElse(null);
      return Map.of(found != null ? found : unsettled(draft, draft.entries), draft.entries);
    }
    Map<Unit, List<Entry>> byUnit = new EnumMap<>(Unit.class);
    for (Entry entry : draft.entries) {
      byUnit.computeIfAbsent(unit(entry.period()), unit -> new ArrayList<>()).add(entry);
    }
    Map<Frequency, List<Entry>> groups =
        new TreeMap<>(
            Comparator.comparing(Frequency::followsCalendar)
                .thenComparingInt(f -> -f.periodsPerYear())
                .thenComparing(Frequency::toString));
    byUnit.forEach(
        (unit, entries) -> {
          Frequency frequency =
              given != null && fits(unit, entries, given) ? given : frequency(draft, unit, entries);
          if (given == null || given.equals(frequency)) {
            groups.computeIfAbsent(frequency, key -> new ArrayList<>()).addAll(entries);
            return;
          }
          String fact =
              "%s has %s periods here, which --frequency %s leaves out."
                  .formatted(Text.quote(draft.id), frequency, given);
          notes.warnAs(draft.notes.at(entries.get(0).line(), fact));
          mismatch = mismatch != null ? mismatch : draft.notes.fault(entries.get(0).line(), fact);
        });
    return groups;
  }

  private static boolean fits(Unit unit, List<Entry> entries, Frequency given) {
    return switch (unit) {
      case DATE -> !given.equals(Frequency.INDEX);
      case YEAR -> given.equals(Frequency.INDEX);
      case MONTH ->
          given.equals(Frequency.MONTHLY)
              || (entries.size() < 4 && given.followsCalendar() && given.periodsPerYear() < 12);
      default -> false;
    };
  }

  /** A series with too few periods to show its frequency has that of the whole file. */
  private Frequency frequency(SeriesDraft draft, Unit unit, List<Entry> entries) {
    List<Stamp> stamps = stamps(entries);
    if (!stamps.equals(lastStamps)) {
      lastStamps = stamps;
      lastFrequency = PeriodSpacing.of(stamps);
    }
    Frequency own = lastFrequency;
    if (own == null || (stamps.size() < (unit == Unit.MONTH ? 4 : 3) && drafts.size() > 1)) {
      own = common.computeIfAbsent(unit, this::common).orElse(own);
    }
    if (own != null
        && (unit == Unit.DATE || (unit == Unit.MONTH && !own.equals(Frequency.MONTHLY)))) {
      notes.guess("frequency", own.toString(), "the periods lie that far apart", "--frequency");
    }
    return own != null ? own : unsettled(draft, entries);
  }

  private Optional<Frequency> common(Unit unit) {
    return Optional.ofNullable(
        PeriodSpacing.of(
            drafts.stream()
                .flatMap(draft -> draft.entries.stream().map(Entry::period))
                .filter(stamp -> unit(stamp) == unit)
                .distinct()
                .toList()));
  }

  private static Frequency unsettled(SeriesDraft draft, List<Entry> entries) {
    throw draft.notes.fault(
        entries.get(0).line(),
        "The dates of %s are too few or too uneven to show a frequency. Give one with --frequency."
            .formatted(Text.quote(draft.id)));
  }

  /** The periods in order, without those that only repeat the one before for another vintage. */
  private static List<Stamp> stamps(List<Entry> entries) {
    List<Stamp> stamps = new ArrayList<>();
    Stamp last = null;
    for (Entry entry : entries) {
      if (entry.vintage() == null || !entry.period().equals(last)) {
        last = entry.period();
        stamps.add(last);
      }
    }
    return stamps;
  }

  private static Unit unit(Stamp stamp) {
    return stamp.unit() == Unit.INSTANT ? Unit.DATE : stamp.unit();
  }
}
