package io.cyclestream.table.format;

import io.cyclestream.series.Text;
import io.cyclestream.table.cell.Limits;
import io.cyclestream.table.cell.Notes;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/**
 * A zip file whose unpacked size is within the limit: a workbook, or a download that packs a table
 * with its metadata.
 *
 * @param member the workbook's index, or the largest table
 */
record Archive(boolean isWorkbook, String member, byte[] content) {
  static Archive open(byte[] bytes, Notes notes) throws IOException {
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      Limits.checkBytes(
          (long) entries.stream().mapToDouble(ZipArchiveEntry::getSize).sum(),
          "It unpacks to",
          notes);
      // The sizes that a zip file states can be false.
      long total = 0;
      for (ZipArchiveEntry entry : entries) {
        try (InputStream in = zip.getInputStream(entry)) {
          total = measure(in, total, notes);
        }
      }
      ZipArchiveEntry index =
          entries.stream()
              .filter(e -> e.getName().endsWith("workbook.xml"))
              .findFirst()
              .orElse(null);
      ZipArchiveEntry entry = index != null ? index : largestTable(entries, notes);
      try (InputStream in = zip.getInputStream(entry)) {
        return new Archive(index != null, entry.getName(), in.readAllBytes());
      }
    }
  }

  private static ZipArchiveEntry largestTable(List<ZipArchiveEntry> entries, Notes notes) {
    List<ZipArchiveEntry> tables = new ArrayList<>();
    for (ZipArchiveEntry entry : entries) {
      String name = entry.getName().toLowerCase(Locale.ROOT);
      if (name.matches(".*\\.(csv|tsv|txt|xlsx|jsonl?)") && !name.startsWith("__macosx")) {
        tables.add(entry);
      }
    }
    if (tables.isEmpty()) {
      throw notes.fault(0, "This zip file holds no CSV, TSV, xlsx or JSON. Save the table as one.");
    }
    tables.sort(Comparator.comparing(Archive::isMetadata).thenComparingLong(e -> -e.getSize()));
    notes.guess("member", tables.get(0).getName(), "the largest table in the zip file", "");
    for (ZipArchiveEntry other : tables.subList(1, tables.size())) {
      notes.skip("member", other.getName(), "not the largest table");
      if (!isMetadata(other)) {
        notes.warn(0, Text.quote(other.getName()) + " is not read. Unpack the file to read it.");
      }
    }
    return tables.get(0);
  }

  private static boolean isMetadata(ZipArchiveEntry entry) {
    return entry.getName().matches("(?is).*(metadata|readme|caract).*");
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
}
