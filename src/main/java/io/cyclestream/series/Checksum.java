package io.cyclestream.series;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** The four bytes that end every stored value: a big-endian CRC-32C of all that is before them. */
@Internal
public final class Checksum {
  private Checksum() {}

  /** What has been written to a buffer, followed by its checksum. */
  public static byte[] seal(ByteBuffer written) {
    int length = written.position();
    byte[] bytes = new byte[length + Integer.BYTES];
    written.get(0, bytes, 0, length);
    ByteBuffer.wrap(bytes).putInt(length, of(bytes, length));
    return bytes;
  }

  /** Whether these are one or more bytes followed by their checksum. */
  public static boolean holds(byte[] bytes) {
    int length = bytes.length - Integer.BYTES;
    return length >= 1 && ByteBuffer.wrap(bytes).getInt(length) == of(bytes, length);
  }

  private static int of(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
