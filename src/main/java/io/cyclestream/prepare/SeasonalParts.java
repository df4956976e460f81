package io.cyclestream.prepare;

import io.cyclestream.prepare.seasonal.Adjuster;
import io.cyclestream.prepare.seasonal.Adjustment;
import io.cyclestream.prepare.seasonal.Transfer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The seasonal part of each value of a {@link PreparedSeries}, at the same index as the value. */
final class SeasonalParts {
  /** A revision that goes no further back than this resumes from the checkpoint. */
  private static final int REVISED = 6;

  private final Adjuster adjuster;
  private final long memory;
  private double[] parts;
  private boolean warm;
  private long work;

  /** Only a series that has been revised or resumed pays for one. It is never changed. */
  private @Nullable Adjuster saved;

  private long savedAt = Long.MAX_VALUE;
  private long saveAt = Long.MAX_VALUE;

  SeasonalParts(Adjustment adjustment, int capacity) {
    adjuster = adjustment.start();
    memory = adjustment.memory();
    parts = new double[capacity];
  }

  private SeasonalParts(SeasonalParts older, Adjuster from, int capacity) {
    adjuster = from.copy();
    memory = older.memory;
    parts = Arrays.copyOf(older.parts, capacity);
    warm = true;
    work = older.work;
    saved = from;
    savedAt = older.savedAt;
  }

  /** The period after which {@link #resumed} goes on; the largest long if there is none. */
  long checkpoint() {
    return savedAt;
  }

  /** These parts as they stood at the checkpoint. */
  SeasonalParts resumed(int capacity) {
    return new SeasonalParts(this, Objects.requireNonNull(saved), capacity);
  }

  /** The period at which to {@link #write} these: that of a recent checkpoint, or the last. */
  long periodToSave(long last) {
    return savedAt <= last && last - savedAt <= 2 * REVISED ? savedAt : last;
  }

  /** Writes the first so many parts, which end at {@link #periodToSave}. */
  void write(Transfer fields, int count, long period) {
    fields.pass(parts, count);
    (saved != null && period == savedAt ? saved : adjuster).transfer(fields);
    work = 0;
  }

  /** Takes up what was written, in place of adding those values. */
  void read(Transfer fields, int count, long period) {
    fields.pass(parts, count);
    adjuster.transfer(fields);
    warm = true;
    saved = adjuster.copy();
    savedAt = period;
  }

  /** How many values the adjuster has read since it was last written. */
  long work() {
    return work;
  }

  /** Has a checkpoint made on the way to this newest period. */
  void checkpointBefore(long last) {
    saveAt = saved != null && savedAt >= last - REVISED ? Long.MAX_VALUE : last - REVISED;
  }

  /** Whether the warm-up is over. */
  boolean isWarm() {
    return warm;
  }

  long memory() {
    return memory;
  }

  /** The part of a value that was added; NaN if it could not be found. */
  double at(int index) {
    return parts[index];
  }

  /** The part of any period as it now looks; 0 in the warm-up. */
  double expected(long period) {
    double part = adjuster.expected(period);
    return Double.isFinite(part) ? part : 0;
  }

  /** Finds the part of the next transformed value. Nothing is learned from an excluded one. */
  double add(int index, long period, double value, boolean excluded) {
    work++;
    double part = excluded ? adjuster.expected(period) : adjuster.next(period, value);
    parts[index] = Double.isFinite(value - part) ? part : Double.NaN;
    warm |= !Double.isNaN(parts[index]);
    if (period >= saveAt && !excluded && !Double.isNaN(parts[index])) {
      saved = adjuster.copy();
      savedAt = period;
      saveAt = Long.MAX_VALUE;
    }
    return parts[index];
  }

  void resize(int from, int capacity) {
    parts = Arrays.copyOfRange(parts, from, from + capacity);
  }

  long weight() {
    return 8L * parts.length + adjuster.weight() + (saved == null ? 0 : saved.weight());
  }
}
