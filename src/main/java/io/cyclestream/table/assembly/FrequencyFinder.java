package io.cyclestream.table.assembly;

import io.cyclestream.series.Frequency;
import io.cyclestream.series.Spacing;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Choice;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.ReadException;
import io.cyclestream.table.layout.SeriesDraft;
import io.cyclestream.table.layout.SeriesDraft.Entry;
import io.cyclestream.table.period.PeriodSpacing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the frequencies of a series' periods, from their spelling, their spacing, or the file. */
final class FrequencyFinder {
  private static final Choice CHOICE =
      Choice.of("frequency", "annual", "quarterly", "monthly", "weekly", "business-daily", "daily");

  private final List<SeriesDraft> drafts;
  private final @Nullable Frequency given;
  private final Notes notes;
  private final Map<Unit, Optional<Frequency>> common = new HashMap<>();
  private List<Stamp> lastStamps = List.of();
  private @Nullable Frequency lastFrequency;
  private @Nullable ReadException mismatch;

  FrequencyFinder(List<SeriesDraft> drafts, @Nullable Frequency given, Notes notes) {
    this.drafts = drafts;
    this.given = given;
    this.notes = notes;
  }

  /** Why periods were left out, if {@code --frequency} fitted none of some series. */
  Optional<ReadException> mismatch() {
    return Optional.ofNullable(mismatch);
  }

  /** The entries of each frequency, the finest first. */
  Map<Frequency, List<Entry>> group(SeriesDraft draft, List<Entry> all) {
    if (draft.source == SeriesDraft.Source.RECORDS) {
      Frequency stated = draft.frequency != null ? draft.frequency : given;
      Frequency found = stated != null ? stated : Spacing.frequencyOf(stamps(all)).orElse(null);
      return Map.of(found != null ? found : unsettled(draft, all), all);
    }
    Map<Unit, List<Entry>> byUnit = new EnumMap<>(Unit.class);
    for (Entry entry : all) {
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
          draft.notes.warn(entries.get(0).line(), fact);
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

  /**
   * Too few periods to show a frequency have the one that the file states, or its other series'.
   */
  private Frequency frequency(SeriesDraft draft, Unit unit, List<Entry> entries) {
    List<Stamp> stamps = stamps(entries);
    if (!stamps.equals(lastStamps)) {
      lastStamps = stamps;
      lastFrequency = PeriodSpacing.of(stamps);
    }
    Frequency own = lastFrequency;
    Frequency stated = draft.frequency;
    boolean few = stamps.size() < (unit == Unit.MONTH ? 4 : 3);
    if (stated != null
        && fits(unit, entries, stated)
        && (own == null || (few && stated.periodsPerYear() < 260))) {
      notes.guess("frequency", stated.toString(), "the file says so", "--frequency");
      return stated;
    }
    if (own == null || (few && drafts.size() > 1)) {
      own = common.computeIfAbsent(unit, this::common).orElse(own);
    }
    own = own != null ? own : PeriodSpacing.withGaps(stamps);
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
                .flatMap(draft -> draft.readable().stream().map(Entry::period))
                .filter(stamp -> unit(stamp) == unit)
                .distinct()
                .toList()));
  }

  private static Frequency unsettled(SeriesDraft draft, List<Entry> entries) {
    throw draft.notes.fault(
        entries.get(0).line(),
        "The dates of %s are too few or too uneven to show a frequency. Give one with --frequency."
            .formatted(Text.quote(draft.id)),
        CHOICE);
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
