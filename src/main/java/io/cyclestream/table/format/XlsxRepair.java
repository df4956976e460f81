package io.cyclestream.table.format;

import io.cyclestream.table.cell.Limits;
import io.cyclestream.table.cell.Notes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Rewrites two things in an xlsx file that the library misreads: the phonetic guides of Japanese
 * text, which it takes for text, and cells that hold a date in ISO 8601, which it refuses.
 */
final class XlsxRepair {
  private static final Pattern GUIDE =
      Pattern.compile(
          "<(?:\\w{1,9}:)?rPh [^<>]*+>\\s*+<[^<>]*+>[^<]*+<[^<>]*+>\\s*+</(?:\\w{1,9}:)?rPh>");
  private static final Pattern DATE_CELL =
      Pattern.compile("(<(?:\\w{1,9}:)?c [^<>]{0,200}?\\bt=[\"'])d(?=[\"'])");
  private static final List<String> SIGNS = List.of("rPh ", " t=\"d\"", " t='d'");
  private static final int OVERLAP = 8;

  private XlsxRepair() {}

  /** The same bytes, if there is nothing to mend. */
  static byte[] of(byte[] bytes, Notes notes) throws IOException {
    try (ZipFile zip = Archive.zipFile(bytes)) {
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      Set<ZipArchiveEntry> faulty = new HashSet<>();
      for (ZipArchiveEntry entry : entries) {
        if (entry.getName().endsWith(".xml") && hasSign(zip, entry)) {
          faulty.add(entry);
        }
      }
      if (faulty.isEmpty()) {
        return bytes;
      }
      ByteArrayOutputStream mended = new ByteArrayOutputStream();
      try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(mended)) {
        out.setLevel(1);
        for (ZipArchiveEntry entry : entries) {
          if (faulty.contains(entry)) {
            mend(zip, entry, out, notes);
          } else {
            out.addRawArchiveEntry(entry, zip.getRawInputStream(entry));
          }
        }
      }
      return mended.toByteArray();
    }
  }

  private static void mend(
      ZipFile zip, ZipArchiveEntry entry, ZipArchiveOutputStream out, Notes notes)
      throws IOException {
    try (InputStream in = zip.getInputStream(entry)) {
      Limits.reserve(4 * entry.getSize(), notes);
      // Latin-1 keeps every byte as it is, whatever the real encoding.
      String xml = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
      out.putArchiveEntry(new ZipArchiveEntry(entry.getName()));
      out.write(
          DATE_CELL
              .matcher(GUIDE.matcher(xml).replaceAll(""))
              .replaceAll("$1str")
              .getBytes(StandardCharsets.ISO_8859_1));
      out.closeArchiveEntry();
    }
  }

  private static boolean hasSign(ZipFile zip, ZipArchiveEntry entry) throws IOException {
    try (InputStream in = zip.getInputStream(entry)) {
      String text = "";
      for (byte[] block = in.readNBytes(1 << 16);
          block.length > 0;
          block = in.readNBytes(1 << 16)) {
        text =
            text.substring(Math.max(0, text.length() - OVERLAP))
                + new String(block, StandardCharsets.ISO_8859_1);
        if (SIGNS.stream().anyMatch(text::contains)) {
          return true;
        }
      }
      return false;
    }
  }
}
