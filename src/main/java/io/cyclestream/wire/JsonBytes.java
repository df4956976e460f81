package io.cyclestream.wire;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Writes the bytes that {@link Json} would, for the one record that every value leads to. It keeps
 * no track of nesting: a field is named with its comma, quotes and colon.
 */
final class JsonBytes {
  private byte[] bytes;
  private int size;

  JsonBytes(int capacity) {
    bytes = new byte[capacity];
  }

  /** What stands before a field's value, when the field is not an object's first. */
  static byte[] field(String name) {
    return ascii(",\"" + name + "\":");
  }

  static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }

  JsonBytes raw(byte[] more) {
    reserve(more.length);
    System.arraycopy(more, 0, bytes, size, more.length);
    size += more.length;
    return this;
  }

  JsonBytes raw(char more) {
    reserve(1);
    bytes[size++] = (byte) more;
    return this;
  }

  JsonBytes text(String text) {
    reserve(text.length() + 2);
    int at = size;
    bytes[at++] = '"';
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~' || c == '"' || c == '\\') {
        return raw(Json.bytes(out -> out.writeString(text)));
      }
      bytes[at++] = (byte) c;
    }
    bytes[at++] = '"';
    size = at;
    return this;
  }

  /** Writes a field as text, unless its value is null. */
  JsonBytes text(byte[] field, @Nullable Object value) {
    return value == null ? this : raw(field).text(value.toString());
  }

  /** Writes a field, unless its number is NaN or infinite. */
  JsonBytes number(byte[] field, double number) {
    return Double.isFinite(number)
        ? raw(field).raw(NumberOutput.toString(number, true).getBytes(StandardCharsets.ISO_8859_1))
        : this;
  }

  byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (size + more));
    }
  }
}
