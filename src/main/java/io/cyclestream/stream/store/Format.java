package io.cyclestream.stream.store;

import io.cyclestream.monitor.SeriesState;
import io.cyclestream.series.Checksum;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Transform;
import io.cyclestream.series.Vintage;
import io.cyclestream.wire.Origin;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The stored values. Format 2 differs from 1 in the head alone, which gains {@link HeadParts};
 * whatever needs none is written as format 1. Each is a version byte, a body, and a CRC-32C of
 * both. Numbers are big-endian; text and bytes follow a length, of one byte (text) or four (bytes).
 *
 * <pre>
 * head       sequence:8 frequency:text anchor:8 first:8 last:8 origin:8 staleThrough:8
 *            vintage transform:text estimatesHash:4 outputsHash:4 alerts:bytes
 *            parts:bytes (in format 2) digest:8 doubles
 * vintage     0, or 1 epochDay:8, or 2 epochMilli:8 offsetSeconds:4
 * chunk       doubles
 * page        a run of a log of releases: see stream.log.LogHead
 * deleted     what alert.BookFormat wrote
 * input       topic:text partition:4 offset:8, then 0 for a tombstone or 1 json:bytes
 * partition  partitions:4 sequence:8 nowcastThrough:8
 * position   topicId:text next:8
 * </pre>
 */
final class Format {
  private static final byte OLDEST = 1;
  private static final byte WITH_PARTS = 2;
  private static final byte NEWEST = WITH_PARTS;
  private static final int FRAME = 5;

  private Format() {}

  static byte[] write(Head head) {
    SeriesState state = head.state();
    byte[] parts = HeadParts.of(head).toBytes();
    ByteBuffer out = begin(164 + parts.length + state.alerts().length + 8 * head.tail().length);
    out.putLong(head.sequence());
    putText(out, state.timeline().frequency().toString());
    out.putLong(state.timeline().anchor()).putLong(state.first()).putLong(state.last());
    out.putLong(state.origin()).putLong(state.staleThrough());
    putVintage(out, state.vintage());
    putText(out, state.transform() == null ? "" : state.transform().toString());
    out.putInt(state.estimatesHash()).putInt(state.outputsHash());
    out.putInt(state.alerts().length).put(state.alerts());
    if (parts.length > 0) {
      out.put(0, WITH_PARTS).putInt(parts.length).put(parts);
    }
    out.putLong(head.digest());
    return Checksum.seal(putDoubles(out, head.tail()));
  }

  static Head readHead(byte[] bytes, Supplier<String> what) {
    return read(bytes, what, Format::head);
  }

  static byte[] write(double[] chunk) {
    return Checksum.seal(putDoubles(begin(8 * chunk.length), chunk));
  }

  static double[] readChunk(byte[] bytes, Supplier<String> what) {
    return read(bytes, what, Format::doubles);
  }

  static byte[] writePage(byte[] page) {
    return Checksum.seal(begin(page.length).put(page));
  }

  static byte[] readPage(byte[] bytes, Supplier<String> what) {
    return read(bytes, what, in -> bytes(in, in.remaining()));
  }

  static byte[] write(InputRecord input) {
    byte[] json = input.json();
    ByteBuffer out = begin(280 + (json == null ? 0 : json.length));
    putText(out, input.origin().topic());
    out.putInt(input.origin().partition()).putLong(input.origin().offset());
    return Checksum.seal(
        json == null ? out.put((byte) 0) : out.put((byte) 1).putInt(json.length).put(json));
  }

  static InputRecord readInput(String series, byte[] bytes, Supplier<String> what) {
    return read(
        bytes,
        what,
        in -> {
          Origin origin = new Origin(text(in), in.getInt(), in.getLong());
          return new InputRecord(series, origin, in.get() == 0 ? null : bytes(in, in.getInt()));
        });
  }

  static byte[] write(PartitionState partitionState) {
    return Checksum.seal(
        begin(20)
            .putInt(partitionState.partitions())
            .putLong(partitionState.sequence())
            .putLong(partitionState.nowcastThrough()));
  }

  static PartitionState readPartitionState(byte[] bytes) {
    return read(
        bytes,
        () -> "a partition's state",
        in -> new PartitionState(in.getInt(), in.getLong(), in.getLong()));
  }

  static byte[] write(ReadPosition position) {
    ByteBuffer out = begin(9 + position.topicId().length());
    putText(out, position.topicId());
    return Checksum.seal(out.putLong(position.next()));
  }

  static ReadPosition readPosition(byte[] bytes) {
    return read(bytes, () -> "a read position", in -> new ReadPosition(text(in), in.getLong()));
  }

  private static Head head(ByteBuffer in) {
    long sequence = in.getLong();
    Timeline timeline = new Timeline(Frequency.parse(text(in)), in.getLong());
    long first = in.getLong();
    long last = in.getLong();
    long origin = in.getLong();
    long staleThrough = in.getLong();
    Vintage vintage = vintage(in);
    String name = text(in);
    Transform transform = name.isEmpty() ? null : Transform.parse(name);
    int estimatesHash = in.getInt();
    int outputsHash = in.getInt();
    byte[] alerts = bytes(in, in.getInt());
    HeadParts parts =
        in.get(0) < WITH_PARTS ? HeadParts.NONE : HeadParts.read(bytes(in, in.getInt()));
    SeriesState state =
        new SeriesState(
            timeline,
            first,
            last,
            origin,
            vintage,
            transform,
            staleThrough,
            estimatesHash,
            outputsHash,
            alerts,
            parts.revisions(),
            parts.labels());
    return new Head(sequence, state, in.getLong(), doubles(in), parts.log());
  }

  static @Nullable Vintage vintage(ByteBuffer in) {
    return switch (in.get()) {
      case 0 -> null;
      case 1 -> new Vintage(new Stamp(Stamp.Unit.DATE, in.getLong()));
      default -> new Vintage(new Stamp(Stamp.Unit.INSTANT, in.getLong(), in.getInt()));
    };
  }

  static void putVintage(ByteBuffer out, @Nullable Vintage vintage) {
    if (vintage == null) {
      out.put((byte) 0);
    } else if (vintage.stamp().unit() == Stamp.Unit.DATE) {
      out.put((byte) 1).putLong(vintage.stamp().count());
    } else {
      out.put((byte) 2).putLong(vintage.stamp().count()).putInt(vintage.stamp().offsetSeconds());
    }
  }

  static <T> T read(byte[] bytes, Supplier<String> what, Function<ByteBuffer, T> body) {
    // Every version ends in the same checksum, so damage is not mistaken for a newer version.
    if (!Checksum.holds(bytes)) {
      throw StoreException.damaged(what.get(), "wrong checksum");
    }
    checkNotNewer(bytes, what);
    try {
      return body.apply(ByteBuffer.wrap(bytes, 1, bytes.length - FRAME));
    } catch (BufferUnderflowException | IllegalArgumentException e) {
      throw StoreException.newer(what.get(), "they are whole, but hold what is unknown here");
    }
  }

  /** Throws if the bytes are whole, and of a version that is unknown here. */
  static void checkNotNewer(byte[] bytes, Supplier<String> what) {
    if (bytes.length > 0 && (bytes[0] < OLDEST || bytes[0] > NEWEST) && Checksum.holds(bytes)) {
      throw StoreException.newer(
          what.get(), "format version %d; this release reads up to %d".formatted(bytes[0], NEWEST));
    }
  }

  static ByteBuffer begin(int most) {
    return ByteBuffer.allocate(1 + most).put(OLDEST);
  }

  static ByteBuffer putDoubles(ByteBuffer out, double[] values) {
    for (double value : values) {
      out.putDouble(value);
    }
    return out;
  }

  static double[] doubles(ByteBuffer in) {
    double[] values = new double[in.remaining() / 8];
    in.asDoubleBuffer().get(values);
    return values;
  }

  static void putText(ByteBuffer out, String ascii) {
    out.put((byte) ascii.length()).put(ascii.getBytes(StandardCharsets.US_ASCII));
  }

  static String text(ByteBuffer in) {
    return new String(bytes(in, Byte.toUnsignedInt(in.get())), StandardCharsets.US_ASCII);
  }

  static byte[] bytes(ByteBuffer in, int length) {
    if (length < 0 || length > in.remaining()) {
      throw new BufferUnderflowException();
    }
    byte[] bytes = new byte[length];
    in.get(bytes);
    return bytes;
  }
}
