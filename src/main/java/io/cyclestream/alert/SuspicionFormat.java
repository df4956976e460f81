package io.cyclestream.alert;

import io.cyclestream.series.Checksum;
import io.cyclestream.series.Timeline;
import java.nio.ByteBuffer;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of a book that holds a {@link Suspicion}. Other books are stored as they are.
 *
 * <pre>
 * stored = 64:byte book before told count:int period:long* crc32c:int
 * </pre>
 *
 * <p>The three parts are in the {@link BookFormat}, each after its length, an int.
 */
final class SuspicionFormat {
  /** Far above the versions of {@link BookFormat}, whose first byte this takes the place of. */
  private static final byte VERSION = 64;

  /** A stored book, and its suspicion if it has one. */
  record Contents(byte[] book, @Nullable Suspicion suspicion) {}

  private SuspicionFormat() {}

  static byte[] write(byte[] book, Timeline timeline, Suspicion suspicion) {
    byte[][] parts = {
      book,
      suspicion.before(),
      BookFormat.write(new BookFormat.Contents(timeline, 0, suspicion.told()))
    };
    int size = 1 + 2 * Integer.BYTES + Long.BYTES * suspicion.slips().size();
    for (byte[] part : parts) {
      size += Integer.BYTES + part.length;
    }
    ByteBuffer out = ByteBuffer.allocate(size).put(VERSION);
    for (byte[] part : parts) {
      out.putInt(part.length).put(part);
    }
    out.putInt(suspicion.slips().size());
    suspicion.slips().forEach(out::putLong);
    return Checksum.seal(out);
  }

  /** Damaged bytes are passed on as a book, for {@link BookFormat} to refuse. */
  static Contents read(String series, byte[] stored) {
    if (stored.length == 0 || stored[0] != VERSION || !Checksum.holds(stored)) {
      return new Contents(stored, null);
    }
    ByteBuffer in = ByteBuffer.wrap(stored).position(1);
    byte[] book = part(in);

    byte[] before = part(in);
    byte[] told = part(in);
    NavigableSet<Long> slips = new TreeSet<>();
    for (int left = in.getInt(); left > 0; left--) {
      slips.add(in.getLong());
    }
    return new Contents(book, new Suspicion(slips, before, BookFormat.read(series, told).states()));
  }

  private static byte[] part(ByteBuffer in) {
    byte[] part = new byte[in.getInt()];
    in.get(part);
    return part;
  }
}
