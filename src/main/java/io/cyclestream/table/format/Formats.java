package io.cyclestream.table.format;

import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Limits;
import io.cyclestream.table.cell.Notes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** Tells a file's format from its bytes, and unpacks it. */
public final class Formats {
  private static final int DEEPEST_PACKING = 3;

  /** An object or a list, after any comments and the fence that a chat puts around it. */
  private static final Pattern JSON_START =
      Pattern.compile("(?:(?:```|//|#).*+\\s++)*+(?:\\{|\\[\\s*[-\\d\\[\\]{\"])");

  private static final Pattern XML_START =
      Pattern.compile("(?i)<(?:[?!]|(?:html|table|error)[\\s>]|[\\w:]++\\s++xmlns|\\w++:\\w)");

  private Formats() {}

  /**
   * @param stem the id of a series that the file does not name
   */
  public static Content read(byte[] bytes, String stem, Flags flags, Notes notes)
      throws IOException {
    return unpack(bytes, stem, flags, notes, 0);
  }

  private static Content unpack(byte[] bytes, String stem, Flags flags, Notes notes, int depth)
      throws IOException {
    if (depth > DEEPEST_PACKING) {
      throw notes.fault(0, "It is packed many times over. Unpack it first.");
    }
    if (starts(bytes, 0x1F, 0x8B)) {
      // Measuring first costs no memory, so a small file that unpacks without end does no harm.
      try (InputStream once = new GZIPInputStream(new ByteArrayInputStream(bytes), 1 << 16);
          InputStream again = new GZIPInputStream(new ByteArrayInputStream(bytes), 1 << 16)) {
        long length = Archive.measure(once, notes.limits.bytes());
        Limits.checkBytes(length, notes.limits.bytes(), "It unpacks to", notes);
        Limits.reserve(length, notes);
        byte[] unpacked = new byte[(int) length];
        again.readNBytes(unpacked, 0, unpacked.length);
        return unpack(unpacked, stem, flags, notes, depth + 1);
      }
    }
    if (starts(bytes, 'P', 'K', 3, 4)) {
      Archive archive = Archive.open(bytes, notes);
      return archive.isWorkbook()
          ? XlsxWorkbook.read(archive, flags, notes)
          : unpack(archive.content(), stem, flags, notes, depth + 1);
    }
    if (starts(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
      return XlsWorkbook.read(bytes, flags, notes);
    }
    if (starts(bytes, '%', 'P', 'D', 'F')) {
      throw notes.fault(0, "This is a PDF. Download the table as CSV or xlsx.");
    }
    if (flags.text("sheet") != null) {
      throw notes.fault(0, "--sheet is for workbooks, and this is not one.");
    }
    if (starts(bytes, 'P', 'A', 'R', '1', 0x15)) {
      return ParquetFile.read(bytes, notes);
    }
    Limits.reserve(2L * bytes.length, notes);
    Content content = text(Encodings.decode(bytes, flags, notes), stem, flags, notes);
    Limits.reserve(-2L * bytes.length, notes);
    return content;
  }

  private static Content text(String text, String stem, Flags flags, Notes notes)
      throws IOException {
    String head = text.substring(0, Math.min(text.length(), 1000)).stripLeading();
    if (XML_START.matcher(head).lookingAt()) {
      return XmlFile.read(text, notes);
    }
    if (JSON_START.matcher(head).lookingAt()) {
      return JsonFile.read(
          text.contains("```") ? text.replaceAll("(?m)^```.*", "") : text, stem, notes);
    }
    return new Content.Single(DelimitedText.read(text, flags, notes));
  }

  private static boolean starts(byte[] bytes, int... signature) {
    for (int i = 0; i < signature.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) signature[i]) {
        return false;
      }
    }
    return true;
  }
}
