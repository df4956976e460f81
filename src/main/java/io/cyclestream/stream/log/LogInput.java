package io.cyclestream.stream.log;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.IntSupplier;

/** Reads what {@link LogOutput} wrote. The store has checked the bytes against their checksum. */
final class LogInput {
  private final ByteBuffer in;

  LogInput(byte[] bytes) {
    in = ByteBuffer.wrap(bytes);
  }

  static long number(IntSupplier bytes) {
    long bits = 0;
    for (int shift = 0, next = -1; next < 0; shift += 7) {
      next = bytes.getAsInt();
      bits |= (long) (next & 0x7F) << shift;
    }
    return (bits >>> 1) ^ -(bits & 1);
  }

  long number() {
    return number(in::get);
  }

  int count() {
    return Math.toIntExact(number());
  }

  double value() {
    return in.getDouble();
  }

  double[] values(int count) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = value();
    }
    return values;
  }

  String text() {
    return new String(sized(), StandardCharsets.UTF_8);
  }

  byte[] sized() {
    return bytes(count());
  }

  byte[] rest() {
    return bytes(in.remaining());
  }

  private byte[] bytes(int length) {
    byte[] bytes = new byte[length];
    in.get(bytes);
    return bytes;
  }
}
