package io.cyclestream.monitor;

import io.cyclestream.nowcast.Nowcaster;
import io.cyclestream.prepare.PreparedSeries;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;

/**
 * What a monitor has worked out, as bytes that spare another monitor of the series that work. It
 * bears a digest of the rule and the values up to each of its newest periods, and serves up to the
 * newest that still matches. With no match it is ignored, so it never changes a result.
 *
 * <pre>
 * snapshot    version:1 last:8 digest:8 (for each of STAMPS periods up to last)
 *             path (for each filter) hindsights (see nowcast.Nowcaster)
 * path        count:1 checkpoints first:8 cycles:doubles
 * checkpoint  period:8 saved:doubles
 * doubles     count:4, and 8 bytes each
 * </pre>
 */
final class Snapshot {
  /** Raise it when the layout changes, or the result of anything that is saved here. */
  private static final byte VERSION = 1;

  private static final int STAMPS = 16;

  /** A snapshot is worth its bytes if it spares one filter so many periods. */
  static final int WORTHWHILE = 48;

  private Snapshot() {}

  static byte[] write(FilteredSeries series, Nowcaster nowcaster) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      long last = series.values().last();
      out.writeByte(VERSION);
      out.writeLong(last);
      for (long digest : digests(series, last)) {
        out.writeLong(digest);
      }
      for (int i = 0; i < series.resolved().filters().size(); i++) {
        series.path(i).save(out);
      }
      nowcaster.save(series.paths(), out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Gives a series that has worked out nothing yet as much of a snapshot as holds for it. */
  static void read(byte[] bytes, FilteredSeries series, Nowcaster nowcaster) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    if (in.get() != VERSION) {
      return;
    }
    PreparedSeries values = series.values();
    long last = in.getLong();
    long period = last - STAMPS;
    long end = Long.MIN_VALUE;
    for (long digest : digests(series, last)) {
      period++;
      // What the filters see of a gap depends on the value after it.
      end = in.getLong() == digest && values.isUsable(period) ? period + 1 : end;
    }
    if (end != Long.MIN_VALUE) {
      for (int i = 0; i < series.resolved().filters().size(); i++) {
        series.path(i).resume(in, end);
      }
      nowcaster.resume(series.paths(), in, end);
    }
  }

  static void writeDoubles(DataOutputStream out, double[] numbers, int from, int to)
      throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(4 + 8 * (to - from)).putInt(to - from);
    bytes.asDoubleBuffer().put(numbers, from, to - from);
    out.write(bytes.array());
  }

  static double[] readDoubles(ByteBuffer in) {
    double[] numbers = new double[in.getInt()];
    in.asDoubleBuffer().get(numbers);
    in.position(in.position() + 8 * numbers.length);
    return numbers;
  }

  private static long[] digests(FilteredSeries series, long last) {
    PreparedSeries values = series.values();
    long digest = mix(series.resolved().estimatesHash(), values.origin());
    digest = mix(digest, values.timeline().frequency().toString().hashCode());
    digest = mix(mix(digest, values.timeline().anchor()), values.first());
    long[] digests = new long[STAMPS];
    for (long period = values.first(); period <= Math.min(last, values.last()); period++) {
      digest = mix(digest, Double.doubleToLongBits(values.raw(period)));
      if (last - period < STAMPS) {
        digests[STAMPS - 1 - (int) (last - period)] = digest;
      }
    }
    return digests;
  }

  private static long mix(long digest, long more) {
    return (Long.rotateLeft(digest, 23) ^ more) * 0x9E3779B97F4A7C15L;
  }
}
