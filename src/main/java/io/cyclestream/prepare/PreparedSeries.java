package io.cyclestream.prepare;

import io.cyclestream.prepare.seasonal.Adjustment;
import io.cyclestream.prepare.seasonal.Transfer;
import io.cyclestream.series.Series;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Transform;
import io.cyclestream.series.Window;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The kept values of a series, as published and as the filters see them: transformed, seasonally
 * adjusted, and with gaps and excluded periods interpolated. Values are only added at the new end
 * and dropped at the old; any other change makes a new object, which prepares only its tail anew if
 * it can.
 */
public final class PreparedSeries {
  /** The newest values are likely to be revised, and are not saved. */
  private static final int UNSAVED = 15;

  private final Preparation preparation;
  private final Timeline timeline;
  private final ExcludedPeriods excluded;
  private final @Nullable SeasonalParts seasons;
  private final FilledValues filled;
  private final long preparedFrom;
  private long origin;
  private long first;
  private int size;
  private double[] raw;

  /** Takes over an array that is empty, or begins and ends with a value. */
  public PreparedSeries(
      Preparation preparation, Timeline timeline, long first, double[] published) {
    this(preparation, timeline, first, published, published.length);
  }

  /** Prepares only the first so many values. */
  private PreparedSeries(
      Preparation preparation, Timeline timeline, long first, double[] published, int count) {
    this.preparation = preparation;
    this.timeline = timeline;
    this.excluded = ExcludedPeriods.of(preparation.exclusions(), timeline);
    this.seasons =
        preparation.adjusts()
            ? Adjustment.of(timeline)
                .map(how -> new SeasonalParts(how, published.length))
                .orElse(null)
            : null;
    this.preparedFrom = Long.MIN_VALUE;
    this.origin = first;
    this.first = first;
    this.raw = published;
    boolean asPublished =
        preparation.transform() == Transform.NONE
            && seasons == null
            && preparation.exclusions().isEmpty();
    this.filled = new FilledValues(published, asPublished);
    prepareUpTo(count);
  }

  /** Goes on from an older state as it stood at a usable period, with other values after that. */
  private PreparedSeries(PreparedSeries older, long usable, double[] published) {
    preparation = older.preparation;
    timeline = older.timeline;
    excluded = older.excluded;
    seasons = older.seasons == null ? null : older.seasons.resumed(published.length);
    preparedFrom = usable + 1;
    origin = older.origin;
    first = older.first;
    size = (int) (usable - first + 1);
    raw = published;
    filled = older.filled.upTo(size - 1, published);
  }

  /** A whole series, which is copied. Its values must be ones that the preparation accepts. */
  public static PreparedSeries of(Series series, Preparation preparation) {
    return new PreparedSeries(
        preparation, series.timeline(), series.first(), series.values().clone());
  }

  /**
   * Like the constructor, but spared the work that was saved if that rests on no later value than
   * {@code sameThrough}.
   *
   * @param saved empty, or what {@link #save} gave under this preparation and from this first
   *     period
   */
  public static PreparedSeries resumed(
      Preparation preparation,
      Timeline timeline,
      long first,
      double[] published,
      byte[] saved,
      long sameThrough) {
    PreparedSeries values = new PreparedSeries(preparation, timeline, first, published, 0);
    Transfer fields = new Transfer(saved);
    long period = saved.length == 0 ? Long.MAX_VALUE : fields.pass(0);
    if (period <= sameThrough) {
      values.size = (int) (period - first + 1);
      values.filled.transfer(fields, values.size - 1);
      if (values.seasons != null) {
        values.seasons.read(fields, values.size, period);
        values.seasons.checkpointBefore(first + published.length - 1);
      }
    }
    values.prepareUpTo(published.length);
    return values;
  }

  /** The prepared values up to a recent usable period, and the seasonal adjuster at that period. */
  public byte[] save() {
    long period = seasons == null ? anchor(last() - UNSAVED) : seasons.periodToSave(last());
    Transfer fields = new Transfer();
    if (isUsable(period)) {
      int count = (int) (fields.pass(period) - first + 1);
      filled.transfer(fields, count - 1);
      if (seasons != null) {
        seasons.write(fields, count, period);
      }
    }
    return fields.written();
  }

  /** How many values have been seasonally adjusted since the last {@link #save}. */
  public long work() {
    return seasons == null ? 0 : seasons.work();
  }

  /**
   * These values with some changed, added or withdrawn (NaN).
   *
   * @param periods in order, all after the first
   */
  public PreparedSeries revised(long[] periods, double[] values) {
    int count = (int) (Math.max(last(), periods[periods.length - 1]) - first + 1);
    double[] published = Arrays.copyOf(raw, count > raw.length ? roomFor(count) : raw.length);
    Arrays.fill(published, size, count, Double.NaN);
    for (int i = 0; i < periods.length; i++) {
      published[(int) (periods[i] - first)] = values[i];
    }
    while (Double.isNaN(published[count - 1])) {
      count--;
    }
    long from = seasons == null ? anchor(periods[0] - 1) : seasons.checkpoint();
    PreparedSeries next =
        from < periods[0] && isUsable(from)
            ? new PreparedSeries(this, from, published)
            : new PreparedSeries(preparation, timeline, first, published, 0);
    next.origin = origin;
    if (next.seasons != null) {
      next.seasons.checkpointBefore(first + count - 1);
    }
    next.prepareUpTo(count);
    return next;
  }

  /** Before this period, all is as in the state that these values were {@link #revised} from. */
  public long preparedFrom() {
    return preparedFrom;
  }

  /** Whether another state's windows begin where these do, and are numbered alike. */
  public boolean beginsLike(PreparedSeries other) {
    return first == other.first && origin == other.origin && start() == other.start();
  }

  public Preparation preparation() {
    return preparation;
  }

  public Timeline timeline() {
    return timeline;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public long first() {
    return first;
  }

  /** The series' oldest period, which may have been dropped. Windows count their start from it. */
  public long origin() {
    return origin;
  }

  /** Says, before any window is taken, that the series began before these values. */
  public void continueFrom(long oldest) {
    origin = isEmpty() ? first : Math.min(first, oldest);
  }

  public long last() {
    return first + size - 1;
  }

  /** The oldest period that is not excluded. If all are, the last stands for both ends. */
  public long start() {
    return filled.isEmpty() ? last() : first + filled.start();
  }

  /** The newest period that is not excluded. */
  public long end() {
    return filled.isEmpty() ? last() : first + filled.end();
  }

  /** How many periods before its own a prepared value may depend on. */
  public long memory() {
    return seasons == null ? 0 : seasons.memory();
  }

  public int capacity() {
    return raw.length;
  }

  public long weight() {
    return 8L * raw.length + filled.weight() + (seasons == null ? 0 : seasons.weight());
  }

  public boolean has(long period) {
    return !Double.isNaN(raw(period));
  }

  /** Whether the rule has the filters treat a period as missing. */
  public boolean isExcluded(long period) {
    return excluded.contains(period);
  }

  /** Whether a period gets estimates: it has a value, is not excluded, and could be adjusted. */
  public boolean isUsable(long period) {
    return has(period) && !isExcluded(period) && !Double.isNaN(season(period));
  }

  /** The value as published, or NaN. */
  public double raw(long period) {
    return period < first || period > last() ? Double.NaN : raw[(int) (period - first)];
  }

  /** The value as the filters see it, or NaN outside what they see. */
  public double filled(long period) {
    return filled.at(period - first);
  }

  /** A period's own value after the transform and, if it could be, the adjustment; or NaN. */
  public double value(long period) {
    if (isUsable(period)) {
      return filled(period);
    }
    double season = season(period);
    return preparation.transform().apply(raw(period)) - (Double.isNaN(season) ? 0 : season);
  }

  /** The seasonally adjusted value in published units; NaN if there is none, or none is wanted. */
  public double adjusted(long period) {
    if (!preparation.adjusts() || Double.isNaN(season(period))) {
      return Double.NaN;
    }
    return seasons == null ? raw(period) : preparation.transform().undo(value(period));
  }

  /** What would be published for a coming period that has this prepared value. */
  public double published(long period, double value) {
    return preparation.transform().undo(value + (seasons == null ? 0 : seasons.expected(period)));
  }

  /** The slip that a period's value looks like, unless it is excluded. */
  public @Nullable Slip slip(long period) {
    return isExcluded(period) ? null : Slips.at(this::raw, period);
  }

  /** The sentence for a period's {@link #slip}, if it has one. */
  public @Nullable String suspect(long period) {
    Slip slip = slip(period);
    return slip == null ? null : slip.sentence(timeline);
  }

  /** Whether another state of the series has prepared a period to the same bits. */
  public boolean preparedAlike(PreparedSeries other, long period) {
    return Double.compare(filled(period), other.filled(period)) == 0
        && Double.compare(season(period), other.season(period)) == 0;
  }

  public double[] copyRaw() {
    return Arrays.copyOf(raw, size);
  }

  /** At most {@code length} periods that end at one from {@link #start} to {@link #end}. */
  public Window window(long period, int length) {
    if (period < start() || period > end() || isEmpty()) {
      throw new IndexOutOfBoundsException("Period " + period + " is outside the series");
    }
    if (filled.isEmpty()) {
      return Window.of(value(period));
    }
    long from = Math.max(start(), period - length + 1);
    return new Window(
        filled.array(), (int) (from - first), (int) (period - from + 1), from - origin);
  }

  /** Adds a value after the last, to a series that is not empty. */
  public void append(long period, double value) {
    int index = (int) (period - first);
    if (index >= raw.length) {
      resize(0, roomFor(index));
    }
    Arrays.fill(raw, size, index, Double.NaN);
    raw[index] = value;
    prepare(index);
  }

  /** The newest period at or before this one whose value is not excluded; else the first. */
  public long anchor(long period) {
    long anchor = Math.max(first, Math.min(period, last()));
    while (anchor > first && (!has(anchor) || isExcluded(anchor))) {
      anchor--;
    }
    return anchor;
  }

  /** Drops what lies before an {@link #anchor}. */
  public void dropBefore(long period) {
    int dropped = (int) (period - first);
    resize(dropped, size - dropped + Math.min(size, 80));
    size -= dropped;
    first = period;
  }

  private double season(long period) {
    return seasons == null ? 0 : has(period) ? seasons.at((int) (period - first)) : Double.NaN;
  }

  private void resize(int from, int capacity) {
    raw = Arrays.copyOfRange(raw, from, from + capacity);
    filled.moveTo(raw, from);
    if (seasons != null) {
      seasons.resize(from, capacity);
    }
  }

  private static int roomFor(int count) {
    return count + Math.max(16, count / 4);
  }

  private void prepareUpTo(int count) {
    for (int i = size; i < count; i++) {
      if (!Double.isNaN(raw[i])) {
        prepare(i);
      }
    }
  }

  /** Makes {@code index} the last period. */
  private void prepare(int index) {
    size = index + 1;
    long period = first + index;
    double value = preparation.transform().apply(raw[index]);
    if (seasons != null) {
      adjust(seasons, period, value);
    } else if (!isExcluded(period)) {
      filled.add(index, value);
    }
  }

  private void adjust(SeasonalParts by, long period, double value) {
    boolean warm = by.isWarm();
    double season = by.add((int) (period - first), period, value, isExcluded(period));
    boolean known = !Double.isNaN(season);
    if (isExcluded(period) || (warm && !known)) {
      return;
    }
    if (known && !warm) {
      // The warm-up has no estimates of its own, but later ones look back on it: adjust it now.
      filled.clear();
      for (long earlier = first; earlier < period; earlier++) {
        if (has(earlier) && !isExcluded(earlier)) {
          filled.add(
              (int) (earlier - first),
              preparation.transform().apply(raw(earlier)) - by.expected(earlier));
        }
      }
    }
    filled.add((int) (period - first), known ? value - season : value);
  }
}
