package io.cyclestream.filter.numeric;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;

/**
 * Tables that depend only on a window's length, shared between threads. Each short length has its
 * own slot and long ones share a few, so the memory held is about a megabyte plus four windows.
 */
public final class LengthCache<T> {
  private static final int SHORT = 512;
  private static final int SHARED = 4;

  private final AtomicReferenceArray<Entry<T>> slots = new AtomicReferenceArray<>(SHORT + SHARED);
  private final IntFunction<T> maker;

  private record Entry<T>(int length, T table) {}

  /** A cache of what {@code maker} gives, which nobody may change. */
  public LengthCache(IntFunction<T> maker) {
    this.maker = maker;
  }

  /** The table for a length. */
  public T get(int length) {
    int slot = length < SHORT ? length : SHORT + length % SHARED;
    Entry<T> entry = slots.get(slot);
    if (entry == null || entry.length != length) {
      entry = new Entry<>(length, maker.apply(length));
      slots.set(slot, entry);
    }
    return entry.table;
  }
}
