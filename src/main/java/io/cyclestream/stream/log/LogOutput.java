package io.cyclestream.stream.log;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Bytes that grow. A number takes seven bits a byte, lowest first, and its sign is its last bit.
 */
final class LogOutput {
  private static final VarHandle DOUBLES =
      MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.BIG_ENDIAN);
  private static final int LONGEST_NUMBER = 10;

  private byte[] bytes;
  private int size;

  LogOutput(int capacity) {
    bytes = new byte[capacity];
  }

  int size() {
    return size;
  }

  LogOutput number(long number) {
    reserve(LONGEST_NUMBER);
    long rest = (number << 1) ^ (number >> 63);
    for (; (rest & ~0x7F) != 0; rest >>>= 7) {
      bytes[size++] = (byte) (rest | 0x80);
    }
    bytes[size++] = (byte) rest;
    return this;
  }

  /** A number with its bytes in reverse, for a reader that comes from behind. */
  void backwardNumber(long number) {
    int from = size;
    number(number);
    for (int to = size - 1; from < to; from++, to--) {
      byte first = bytes[from];
      bytes[from] = bytes[to];
      bytes[to] = first;
    }
  }

  void value(double value) {
    reserve(Double.BYTES);
    DOUBLES.set(bytes, size, value);
    size += Double.BYTES;
  }

  void values(double[] values) {
    for (double value : values) {
      value(value);
    }
  }

  LogOutput text(String text) {
    return sized(text.getBytes(StandardCharsets.UTF_8));
  }

  LogOutput sized(byte[] more) {
    return number(more.length).raw(more, 0, more.length);
  }

  LogOutput raw(byte[] more, int from, int length) {
    reserve(length);
    System.arraycopy(more, from, bytes, size, length);
    size += length;
    return this;
  }

  byte[] copy(int from, int to) {
    return Arrays.copyOfRange(bytes, from, to);
  }

  byte[] toBytes() {
    return copy(0, size);
  }

  /** Drops the first bytes, and any room beyond a capacity. */
  void drop(int count, int capacity) {
    byte[] kept = bytes.length > capacity ? new byte[capacity] : bytes;
    size -= count;
    System.arraycopy(bytes, count, kept, 0, size);
    bytes = kept;
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
    }
  }
}
