package io.cyclestream.table.format;

import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Notes;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns a file's bytes into text. */
final class Encodings {
  private static final char BAD = 0xFFFD;

  private Encodings() {}

  static String decode(byte[] bytes, Flags flags, Notes notes) {
    String text = anyText(bytes, flags.encoding(), notes);
    if (text.indexOf('\0') >= 0) {
      throw notes.fault(
          lineOf(text, text.indexOf('\0')),
          "This is not text: it has a zero byte. Expected CSV, Excel, JSON, SDMX or Parquet.");
    }
    return !text.isEmpty() && text.charAt(0) == 0xFEFF ? text.substring(1) : text;
  }

  private static String anyText(byte[] bytes, @Nullable Charset given, Notes notes) {
    Charset known = given != null ? given : utf16(bytes);
    if (known != null) {
      notes.guess("encoding", known.name(), given != null ? "as told" : "its bytes", "--encoding");
      String text = strictly(bytes, known);
      if (text == null) {
        String rough = new String(bytes, known);
        throw notes.fault(
            lineOf(rough, rough.indexOf(BAD)),
            "This is not valid " + known + ". Name the file's encoding with --encoding.");
      }
      return text;
    }
    String text = new String(bytes, StandardCharsets.UTF_8);
    if (text.indexOf(BAD) < 0 || strictly(bytes, StandardCharsets.UTF_8) != null) {
      return text;
    }
    int line = lineOf(text, text.indexOf(BAD));
    long bad = text.chars().filter(c -> c == BAD).count();
    if (text.chars().filter(c -> c > 0x7F).count() > 2 * bad) {
      notes.warn(line, "Some bytes are not UTF-8, as the rest is. They are read as \"?\".");
      return text.replace(BAD, '?');
    }
    Charset legacy = legacy(bytes);
    notes.guess("encoding", legacy.name(), "it is not UTF-8", "--encoding");
    notes.warn(
        line,
        "This is not UTF-8, so the file is read as %s. If ids look wrong, give --encoding."
            .formatted(legacy));
    return new String(bytes, legacy);
  }

  /** UTF-16 shows by its byte-order mark, or by the zero half of each digit and delimiter. */
  private static @Nullable Charset utf16(byte[] bytes) {
    if (bytes.length < 2) {
      return null;
    }
    if ((bytes[0] == -1 && bytes[1] == -2) || (bytes[0] == -2 && bytes[1] == -1)) {
      return bytes[0] == -1 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
    int length = Math.min(bytes.length, 1000);
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) * 4 <= length) {
      return null;
    }
    return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
  }

  /** No code page marks itself, so each is known by what its language's tables nearly all hold. */
  private static Charset legacy(byte[] bytes) {
    record Script(String charset, String sign) {}
    for (Script script :
        List.of(
            new Script("windows-31j", "[ぁ-ヿ]{2}|\\d年|年月"),
            new Script("GBK", "\\d[年月]|指标|时间"),
            new Script("x-windows-949", "\\d[년월]|시점|단위"),
            new Script("windows-1251", "[а-я]{4}"))) {
      String text =
          Charset.isSupported(script.charset)
              ? strictly(bytes, Charset.forName(script.charset))
              : null;
      if (text != null && Pattern.compile(script.sign).matcher(text).find()) {
        return Charset.forName(script.charset);
      }
    }
    return Charset.forName("windows-1252");
  }

  private static @Nullable String strictly(byte[] bytes, Charset charset) {
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return null;
    }
  }

  private static int lineOf(String text, int index) {
    return (int) text.substring(0, index + 1).lines().count();
  }
}
