package io.cyclestream.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** Reads a file of series. What kind of file it is shows from its bytes, never from its name. */
public final class Tables {
  private static final int DEEPEST_PACKING = 3;

  /** An object or a list, after any comments and the fence that a chat puts around it. */
  private static final Pattern JSON_START =
      Pattern.compile("(?:(?:```|//|#).*+\\s++)*+(?:\\{|\\[\\s*[-\\d\\[\\]{\"])");

  private Tables() {}

  /**
   * Reads a file.
   *
   * @throws io.cyclestream.series.BadInputException if it holds no series, or is open to doubt
   */
  public static Table read(Path file, ReadOptions options) {
    Notes notes = new Notes(file.toString());
    if (Files.isDirectory(file)) {
      throw notes.fault(0, "This is a folder. Name a file in it.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      Limits.checkBytes(Files.size(file), "It has", notes);
      return read(in, file.toString(), options);
    } catch (NoSuchFileException e) {
      throw notes.fault(0, "There is no such file.");
    } catch (AccessDeniedException e) {
      throw notes.fault(0, "You have no permission to read it.");
    } catch (IOException e) {
      throw notes.fault(0, "It cannot be read: " + e.getMessage());
    }
  }

  /**
   * Reads a stream to its end, and leaves it open.
   *
   * @param name for messages, and the id of a series that has none; {@code -} for standard input,
   *     and empty for the body of a request
   */
  public static Table read(InputStream in, String name, ReadOptions options) {
    boolean nameless = name.equals("-") || name.isEmpty();
    Notes notes = new Notes(name.isEmpty() ? "the request" : nameless ? "standard input" : name);
    try {
      byte[] bytes = in.readNBytes(Limits.BYTES + 1);
      Limits.checkBytes(bytes.length, "It has", notes);
      Found found = unpack(bytes, Ids.ofFile(nameless ? "" : name), options, notes, 0);
      return Assembly.of(found, options, notes);
    } catch (IOException e) {
      throw notes.fault(0, "It is damaged or cut short (" + e.getMessage() + "). Fetch it again.");
    } catch (OutOfMemoryError e) {
      throw notes.fault(0, "It does not fit in memory. Give Java more with -Xmx, or split it.");
    }
  }

  private static Found unpack(
      byte[] bytes, String stem, ReadOptions options, Notes notes, int depth) throws IOException {
    if (depth > DEEPEST_PACKING) {
      throw notes.fault(0, "It is packed many times over. Unpack it first.");
    }
    if (starts(bytes, 0x1F, 0x8B)) {
      // Measuring first costs no memory, so a small file that unpacks without end does no harm.
      try (InputStream once = new GZIPInputStream(new ByteArrayInputStream(bytes), 1 << 16);
          InputStream again = new GZIPInputStream(new ByteArrayInputStream(bytes), 1 << 16)) {
        measure(once, 0, notes);
        return unpack(again.readAllBytes(), stem, options, notes, depth + 1);
      }
    }
    if (starts(bytes, 'P', 'K', 3, 4)) {
      Archive archive = Archive.open(bytes, notes);
      return archive.isWorkbook()
          ? Sheets.read(Workbook.read(bytes, archive, options, notes), stem, options, notes)
          : unpack(archive.content(), stem, options, notes, depth + 1);
    }
    if (starts(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw notes.fault(0, "This is an old .xls workbook, or an encrypted one. Save it as .xlsx.");
    }
    if (starts(bytes, '%', 'P', 'D', 'F')) {
      throw notes.fault(0, "This is a PDF. Download the table as CSV or xlsx.");
    }
    if (options.text("sheet") != null) {
      throw notes.fault(0, "--sheet is for workbooks, and this is not one.");
    }
    return text(Encodings.decode(bytes, options, notes), stem, options, notes);
  }

  private static Found text(String text, String stem, ReadOptions options, Notes notes)
      throws IOException {
    String head = text.substring(0, Math.min(text.length(), 1000)).stripLeading();
    if (head.startsWith("<") && head.matches("(?is)<(\\?xml|!doctype|html|table).*")) {
      throw notes.fault(0, "This is a web page or XML. Download the table as CSV or xlsx.");
    }
    if (JSON_START.matcher(head).lookingAt()) {
      return JsonFile.read(
          text.contains("```") ? text.replaceAll("(?m)^```.*", "") : text, stem, options, notes);
    }
    return Shapes.read(Delimited.read(text, options, notes), stem, options);
  }

  /** Adds the length of a stream to a total, and stops as soon as that passes the limit. */
  static long measure(InputStream in, long before, Notes notes) throws IOException {
    byte[] buffer = new byte[8192];
    long total = before;
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      total += count;
      Limits.checkBytes(total, "It unpacks to", notes);
    }
    return total;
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
