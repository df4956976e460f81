package io.cyclestream.stream.source;

import io.cyclestream.ingest.mapping.TopicSource;
import io.cyclestream.series.Checksum;
import io.cyclestream.wire.Origin;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * A record of a user's topic, as it lies in the mapping topic and in the store. Numbers are
 * big-endian, and bytes follow a length of four bytes, which is -1 for none.
 *
 * <pre>
 * version:1 topic:bytes partition:4 offset:8 timestamp:8 key:bytes schemaHeader:bytes size:4
 * value:bytes crc32c:4
 * </pre>
 *
 * @param size of the value as it came; only the start of one that is too large is kept
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes are passed on, and never compared.
record SourceRecord(
    Origin origin,
    long timestamp,
    byte @Nullable [] key,
    byte @Nullable [] schemaHeader,
    int size,
    byte[] value) {
  private static final byte VERSION = 1;
  private static final int START = 2048;

  static SourceRecord of(Origin origin, Record<byte[], byte[]> record) {
    Header header = record.headers().lastHeader(TopicSource.SCHEMA_HEADER);
    byte[] value = record.value();
    return new SourceRecord(
        origin,
        record.timestamp(),
        record.key() == null ? null : start(record.key()),
        header == null || header.value() == null ? null : start(header.value()),
        value.length,
        value);
  }

  /** Empty if these are not bytes that {@link #write} gave. */
  static Optional<SourceRecord> read(byte @Nullable [] bytes) {
    if (bytes == null || !Checksum.holds(bytes) || bytes[0] != VERSION) {
      return Optional.empty();
    }
    ByteBuffer in = ByteBuffer.wrap(bytes).position(1);
    Origin origin =
        new Origin(new String(get(in), StandardCharsets.UTF_8), in.getInt(), in.getLong());
    return Optional.of(
        new SourceRecord(origin, in.getLong(), optional(in), optional(in), in.getInt(), get(in)));
  }

  byte[] write() {
    ByteBuffer out =
        ByteBuffer.allocate(300 + length(key) + length(schemaHeader) + value.length).put(VERSION);
    put(out, origin.topic().getBytes(StandardCharsets.UTF_8));
    out.putInt(origin.partition()).putLong(origin.offset()).putLong(timestamp);
    put(out, key);
    put(out, schemaHeader);
    put(out.putInt(size), value);
    return Checksum.seal(out);
  }

  /** This record with only the start of its value, which is enough to reject it. */
  SourceRecord cut() {
    return new SourceRecord(origin, timestamp, key, schemaHeader, size, start(value));
  }

  boolean isCut() {
    return value.length < size;
  }

  /** Names the partition that it came from, whose order is kept. */
  String partition() {
    return origin.topic() + ":" + origin.partition();
  }

  private static byte[] start(byte[] bytes) {
    return Arrays.copyOf(bytes, Math.min(bytes.length, START));
  }

  private static int length(byte @Nullable [] bytes) {
    return bytes == null ? 0 : bytes.length;
  }

  private static void put(ByteBuffer out, byte @Nullable [] bytes) {
    if (bytes == null) {
      out.putInt(-1);
    } else {
      out.putInt(bytes.length).put(bytes);
    }
  }

  private static byte @Nullable [] optional(ByteBuffer in) {
    boolean present = in.getInt(in.position()) >= 0;
    byte[] bytes = get(in);
    return present ? bytes : null;
  }

  private static byte[] get(ByteBuffer in) {
    byte[] bytes = new byte[Math.max(0, in.getInt())];
    in.get(bytes);
    return bytes;
  }
}
