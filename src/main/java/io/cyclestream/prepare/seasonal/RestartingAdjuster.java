package io.cyclestream.prepare.seasonal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives an adjuster a bounded memory, so that a series whose oldest values have been dropped is
 * adjusted to the same bits as the whole. Time is cut into eras at fixed periods, and each era has
 * an adjuster of its own, which starts early enough to have settled when it takes over.
 */
final class RestartingAdjuster implements Adjuster {
  /**
   * Where the eras lie.
   *
   * @param anchor the first period of one of them
   * @param lead how many periods before its era an adjuster starts; at most {@code length}
   */
  record Eras(long anchor, long length, long lead) {}

  private final Eras eras;
  private final Supplier<Adjuster> fresh;
  private long era = Long.MIN_VALUE;
  private Adjuster current;

  /** The next era's, once it has started. It is {@code current} if both started together. */
  private @Nullable Adjuster successor;

  RestartingAdjuster(Eras eras, Supplier<Adjuster> fresh) {
    this.eras = eras;
    this.fresh = fresh;
    this.current = fresh.get();
  }

  private RestartingAdjuster(RestartingAdjuster other) {
    eras = other.eras;
    fresh = other.fresh;
    era = other.era;
    current = other.current.copy();
    successor =
        other.successor == other.current
            ? current
            : other.successor == null ? null : other.successor.copy();
  }

  @Override
  public double next(long period, double value) {
    long its = Math.floorDiv(period - eras.anchor(), eras.length());
    boolean unused = false;
    if (its != era) {
      Adjuster ready = its == era + 1 ? successor : null;
      unused = ready == null;
      current = ready == null ? fresh.get() : ready;
      successor = null;
      era = its;
    }
    if (successor == null && period + eras.lead() >= eras.anchor() + (era + 1) * eras.length()) {
      successor = unused ? current : fresh.get();
    }
    if (successor != null && successor != current) {
      successor.next(period, value);
    }
    return current.next(period, value);
  }

  @Override
  public double expected(long period) {
    return current.expected(period);
  }

  @Override
  public Adjuster copy() {
    return new RestartingAdjuster(this);
  }

  @Override
  public void transfer(Transfer fields) {
    era = fields.pass(era);
    current.transfer(fields);
    if (fields.pass(successor == current)) {
      successor = current;
    } else if (fields.pass(successor != null)) {
      successor = successor == null ? fresh.get() : successor;
      successor.transfer(fields);
    }
  }

  @Override
  public long weight() {
    return current.weight() + (successor == null || successor == current ? 0 : successor.weight());
  }
}
