package io.cyclestream.monitor;

import io.cyclestream.nowcast.Nowcaster;
import io.cyclestream.prepare.Preparation;
import io.cyclestream.prepare.PreparedSeries;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * What a monitor has worked out, as bytes that spare another monitor of the series that work. It
 * bears a digest of the rule and the values up to each of its newest periods, and serves up to the
 * newest that still matches. With no match it is ignored, so it never changes a result.
 *
 * <pre>
 * snapshot    version:1 last:8 digest:8 (for each of STAMPS periods up to last)
 *             prepared:bytes path (for each filter) cleaned:bytes hindsights
 * prepared    see prepare.PreparedSeries
 * path        count:1 checkpoints first:8 cycles:doubles
 * checkpoint  period:8 saved:doubles
 * cleaned     empty, or the snapshot of CleanedSeries' adjusted copy, which has no hindsights
 * hindsights  see nowcast.Nowcaster
 * </pre>
 *
 * <p>Bytes and doubles follow a count of four bytes.
 */
final class Snapshot {
  /** A snapshot is worth its bytes if it spares a filter or the adjuster so many periods. */
  static final int WORTHWHILE = 48;

  /** Raise it when the layout changes, or the result of anything that is saved here. */
  private static final byte VERSION = 2;

  private static final int STAMPS = 16;

  /**
   * A series of which nothing has been worked out.
   *
   * @param raw the published values from {@code first} on, which the restored series takes over
   */
  record Values(
      ResolvedRule resolved, Preparation preparation, long origin, long first, double[] raw) {}

  private Snapshot() {}

  static byte[] write(FilteredSeries series, @Nullable Nowcaster nowcaster) {
    PreparedSeries values = series.values();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeByte(VERSION);
      out.writeLong(values.last());
      Values stamped =
          new Values(
              series.resolved(),
              values.preparation(),
              values.origin(),
              values.first(),
              values.copyRaw());
      for (long digest : digests(stamped, values.last())) {
        out.writeLong(digest);
      }
      writeBytes(out, values.save());
      for (int i = 0; i < series.resolved().filters().size(); i++) {
        series.path(i).save(out);
      }
      writeBytes(out, series.cleaned().save());
      if (nowcaster != null) {
        nowcaster.save(series.paths(), out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** The series, with as much of a snapshot as holds for it. The bytes are empty for none. */
  static FilteredSeries restore(
      byte[] bytes, Values known, FilterListener listener, @Nullable Nowcaster nowcaster) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    long same = in.hasRemaining() && in.get() == VERSION ? sameThrough(in, known) : Long.MIN_VALUE;
    PreparedSeries values =
        PreparedSeries.resumed(
            known.preparation(),
            known.resolved().timeline(),
            known.first(),
            known.raw(),
            same == Long.MIN_VALUE ? new byte[0] : readBytes(in),
            same);
    values.continueFrom(known.origin());
    FilteredSeries series = new FilteredSeries(known.resolved(), values, listener);
    // What the filters see of a gap depends on the value after it.
    long settled = values.anchor(same);
    if (settled <= same && values.isUsable(settled)) {
      for (int i = 0; i < known.resolved().filters().size(); i++) {
        series.path(i).resume(in, settled + 1);
      }
      series.cleaned().resume(readBytes(in));
      if (nowcaster != null) {
        nowcaster.resume(series.paths(), in, settled + 1);
      }
    }
    return series;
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

  private static void writeBytes(DataOutputStream out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static byte[] readBytes(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return bytes;
  }

  /** The newest period whose stamp matches; the smallest long if none does. */
  private static long sameThrough(ByteBuffer in, Values known) {
    long last = in.getLong();
    long period = last - STAMPS;
    long same = Long.MIN_VALUE;
    for (long digest : digests(known, last)) {
      period++;
      same = in.getLong() == digest && digest != 0 ? period : same;
    }
    return same;
  }

  /** The stamps of the periods up to {@code last}; 0 for one that the values do not span. */
  private static long[] digests(Values values, long last) {
    ResolvedRule resolved = values.resolved();
    long digest = mix(resolved.estimatesHash(), values.origin());
    digest = mix(digest, resolved.timeline().frequency().toString().hashCode());
    digest = mix(mix(digest, resolved.timeline().anchor()), values.first());
    long[] digests = new long[STAMPS];
    double[] raw = values.raw();
    long newest = last - values.first();
    for (int i = 0; i < raw.length && i <= newest; i++) {
      digest = mix(digest, Double.doubleToLongBits(raw[i]));
      if (newest - i < STAMPS) {
        digests[STAMPS - 1 - (int) (newest - i)] = digest;
      }
    }
    return digests;
  }

  private static long mix(long digest, long more) {
    return (Long.rotateLeft(digest, 23) ^ more) * 0x9E3779B97F4A7C15L;
  }
}
