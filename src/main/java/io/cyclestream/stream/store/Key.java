package io.cyclestream.stream.store;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.apache.kafka.common.utils.Bytes;

/**
 * The kinds of key. A key is the kind's letter and the series id in UTF-8; a numbered one goes on
 * with a zero byte, which no id holds, and eight bytes.
 */
enum Key {
  PARTITION('M'),
  HEAD('H'),
  /** Numbered by the first period in the chunk, divided by the chunk's length. */
  CHUNK('C'),
  /** The full pages of a series' log of releases, numbered from 0. */
  LOG('L'),
  /** What a series' filters had worked out when it left the cache. It may be lost or stale. */
  SNAPSHOT('N'),
  /** Input that waits its turn behind slow work, numbered in order of arrival. */
  WAITING('W'),
  /** The parts of a split release that have come so far, numbered from 1. */
  PART('P'),
  /** Named by a topic: how far it has been read. */
  READ('R'),
  /** The alert state that a deleted series left, so that its alerts' ids are not used again. */
  DELETED('X'),
  /** The derived series that have a copy of this one. */
  READERS('S'),
  /** How the last run of a derived series ended. */
  DERIVED('F'),
  /** The state that a removed basket left, so that its alerts' ids are not used again. */
  REMOVED('G'),
  /** Named by a derived series, a zero byte and an input: the head of that input's copy. */
  COPY('I'),
  /** Named likewise, and numbered as chunks are: the values of that copy. */
  COPY_CHUNK('J');

  private final byte letter;

  Key(char letter) {
    this.letter = (byte) letter;
  }

  /** The start of every key of this kind. */
  Bytes prefix() {
    return Bytes.wrap(new byte[] {letter});
  }

  Bytes of(String id) {
    byte[] name = id.getBytes(StandardCharsets.UTF_8);
    return Bytes.wrap(ByteBuffer.allocate(1 + name.length).put(letter).put(name).array());
  }

  Bytes of(String id, long number) {
    byte[] name = id.getBytes(StandardCharsets.UTF_8);
    return Bytes.wrap(
        ByteBuffer.allocate(10 + name.length)
            .put(letter)
            .put(name)
            .put((byte) 0)
            .putLong(number)
            .array());
  }

  /** The start of all numbered keys of a series. */
  Bytes prefix(String id) {
    return of(id + "\0");
  }

  String id(Bytes key) {
    boolean numbered = this != HEAD && this != READERS && this != DERIVED && this != COPY;
    return new String(key.get(), 1, key.get().length - (numbered ? 10 : 1), StandardCharsets.UTF_8);
  }

  static long number(Bytes key) {
    return ByteBuffer.wrap(key.get()).getLong(key.get().length - 8);
  }
}
