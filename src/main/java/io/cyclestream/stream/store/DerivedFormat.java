package io.cyclestream.stream.store;

import io.cyclestream.series.Checksum;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Release;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Transform;
import io.cyclestream.series.Vintage;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * What derived series store and send, in {@link Format}'s frame and notation.
 *
 * <pre>
 * readers   strings
 * status    missing:strings error:strings state:bytes
 * copy      frequency:text anchor:8 first:8 last:8 cut:1 vintage transform:text backfill:1 digest:8
 * change    input:strings, then nothing or copy from:8 doubles
 * strings   count:4, and for each its UTF-8 bytes
 * </pre>
 */
final class DerivedFormat {
  private static final int COPY_BYTES = 128;

  private DerivedFormat() {}

  static byte[] writeReaders(List<String> readers) {
    return Checksum.seal(putStrings(Format.begin(size(readers)), readers));
  }

  static List<String> readReaders(byte[] bytes, Supplier<String> what) {
    return Format.read(bytes, what, DerivedFormat::strings);
  }

  static byte[] write(DerivedStatus status) {
    String text = status.error();
    List<String> error = text == null ? List.of() : List.of(text);
    byte[] state = status.state();
    ByteBuffer out = Format.begin(size(status.missing()) + size(error) + 4 + state.length);
    putStrings(putStrings(out, status.missing()), error);
    return Checksum.seal(out.putInt(state.length).put(state));
  }

  static DerivedStatus readStatus(byte[] bytes, Supplier<String> what) {
    return Format.read(
        bytes,
        what,
        in ->
            new DerivedStatus(
                strings(in),
                strings(in).stream().findFirst().orElse(null),
                Format.bytes(in, in.getInt())));
  }

  static byte[] write(InputCopy copy) {
    return Checksum.seal(putCopy(Format.begin(COPY_BYTES), copy));
  }

  static InputCopy readCopy(byte[] bytes, Supplier<String> what) {
    return Format.read(bytes, what, DerivedFormat::copy);
  }

  static byte[] write(InputChange change) {
    List<String> input = List.of(change.input());
    ByteBuffer out = Format.begin(size(input) + COPY_BYTES + 8 * change.values().length);
    putStrings(out, input);
    InputCopy copy = change.copy();
    return Checksum.seal(
        copy == null
            ? out
            : Format.putDoubles(putCopy(out, copy).putLong(change.from()), change.values()));
  }

  static InputChange readChange(byte[] bytes) {
    return Format.read(
        bytes,
        () -> "an input's change",
        in -> {
          String input = Release.checkId(String.join("", strings(in)));
          return in.hasRemaining()
              ? new InputChange(input, copy(in), in.getLong(), Format.doubles(in))
              : InputChange.gone(input);
        });
  }

  private static ByteBuffer putCopy(ByteBuffer out, InputCopy copy) {
    Format.putText(out, copy.timeline().frequency().toString());
    out.putLong(copy.timeline().anchor()).putLong(copy.first()).putLong(copy.last());
    Format.putVintage(out.put((byte) (copy.cut() ? 1 : 0)), copy.vintage());
    Format.putText(out, copy.transform() == null ? "" : copy.transform().toString());
    return out.put((byte) (copy.backfill() ? 1 : 0)).putLong(copy.digest());
  }

  private static InputCopy copy(ByteBuffer in) {
    Timeline timeline = new Timeline(Frequency.parse(Format.text(in)), in.getLong());
    long first = in.getLong();
    long last = in.getLong();
    boolean cut = in.get() != 0;
    Vintage vintage = Format.vintage(in);
    String name = Format.text(in);
    Transform transform = name.isEmpty() ? null : Transform.parse(name);
    return new InputCopy(
        timeline, first, last, cut, vintage, transform, in.get() != 0, in.getLong());
  }

  private static int size(List<String> strings) {
    return 4 + strings.stream().mapToInt(each -> 4 + 3 * each.length()).sum();
  }

  private static ByteBuffer putStrings(ByteBuffer out, List<String> strings) {
    out.putInt(strings.size());
    for (String each : strings) {
      byte[] bytes = each.getBytes(StandardCharsets.UTF_8);
      out.putInt(bytes.length).put(bytes);
    }
    return out;
  }

  private static List<String> strings(ByteBuffer in) {
    List<String> strings = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      strings.add(new String(Format.bytes(in, in.getInt()), StandardCharsets.UTF_8));
    }
    return List.copyOf(strings);
  }
}
