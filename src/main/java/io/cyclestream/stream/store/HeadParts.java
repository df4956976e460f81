package io.cyclestream.stream.store;

import io.cyclestream.series.Labels;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a head that a series may lack, in format 2. Each is a tag, a length of four bytes,
 * and that many bytes. A tag never changes its meaning, and one that is unknown is refused.
 *
 * <pre>
 * 1 title   2 units   3 source      UTF-8
 * 4 log of releases              stream.log.LogHead
 * 5 size of revisions            nowcast.DataRevisions
 * </pre>
 */
record HeadParts(Labels labels, byte[] log, byte[] revisions) {
  static final HeadParts NONE = new HeadParts(Labels.NONE, new byte[0], new byte[0]);

  private static final byte TITLE = 1;
  private static final byte UNITS = 2;
  private static final byte SOURCE = 3;
  private static final byte LOG = 4;
  private static final byte REVISIONS = 5;

  static HeadParts of(Head head) {
    return new HeadParts(head.state().labels(), head.log(), head.state().revisions());
  }

  /** The stored form; empty if the series has none of the parts. */
  byte[] toBytes() {
    byte[][] byTag = {
      bytes(labels.title()), bytes(labels.units()), bytes(labels.source()), log, revisions
    };
    int length = 0;
    for (byte[] part : byTag) {
      length += part.length == 0 ? 0 : 5 + part.length;
    }
    ByteBuffer out = ByteBuffer.allocate(length);
    for (int i = 0; i < byTag.length; i++) {
      if (byTag[i].length > 0) {
        out.put((byte) (TITLE + i)).putInt(byTag[i].length).put(byTag[i]);
      }
    }
    return out.array();
  }

  static HeadParts read(byte[] bytes) {
    Map<Byte, byte[]> parts = new HashMap<>();
    for (ByteBuffer in = ByteBuffer.wrap(bytes); in.hasRemaining(); ) {
      parts.put(in.get(), Format.bytes(in, in.getInt()));
    }
    HeadParts read =
        new HeadParts(
            new Labels(
                text(parts.remove(TITLE)), text(parts.remove(UNITS)), text(parts.remove(SOURCE))),
            Objects.requireNonNullElse(parts.remove(LOG), NONE.log),
            Objects.requireNonNullElse(parts.remove(REVISIONS), NONE.revisions));
    if (!parts.isEmpty()) {
      throw new IllegalArgumentException("Unknown parts " + parts.keySet());
    }
    return read;
  }

  private static byte[] bytes(@Nullable String text) {
    return text == null ? new byte[0] : text.getBytes(StandardCharsets.UTF_8);
  }

  private static @Nullable String text(byte @Nullable [] part) {
    return part == null ? null : new String(part, StandardCharsets.UTF_8);
  }
}
