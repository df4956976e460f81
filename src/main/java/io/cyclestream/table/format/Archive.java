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
 * @param content of the workbook's index, or of the largest table
 */
record Archive(byte[] zip, boolean isWorkbook, byte[] content) {
  static Archive open(byte[] bytes, Notes notes) throws IOException {
    try (ZipFile zip = zipFile(bytes)) {
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      ZipArchiveEntry index =
          entries.stream()
              .filter(e -> e.getName().endsWith("workbook.xml"))
              .findFirst()
              .orElse(null);
      // A workbook's XML is many times its table, and is not held in memory whole.
      int limit = index != null ? Limits.BYTES : notes.limits.bytes();
      Limits.checkBytes(
          (long) entries.stream().mapToDouble(ZipArchiveEntry::getSize).sum(),
          limit,
          "It unpacks to",
          notes);
      ZipArchiveEntry chosen = index != null ? index : largestTable(entries, notes);
      for (ZipArchiveEntry entry : entries) {
        try (InputStream in = zip.getInputStream(entry)) {
          if (entry.getSize() < 0 || measure(in, entry.getSize()) != entry.getSize()) {
            throw new IOException(
                "the size of " + Text.quote(entry.getName()) + " is not as stated");
          }
        }
        if (entry.equals(chosen) || (index != null && !entry.getName().contains("worksheets/"))) {
          Limits.reserve(3 * entry.getSize(), notes);
        }
      }
      try (InputStream in = zip.getInputStream(chosen)) {
        return new Archive(bytes, index != null, in.readAllBytes());
      }
    }
  }

  static ZipFile zipFile(byte[] bytes) throws IOException {
    return ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get();
  }

  private static ZipArchiveEntry largestTable(List<ZipArchiveEntry> entries, Notes notes) {
    List<ZipArchiveEntry> tables = new ArrayList<>();
    for (ZipArchiveEntry entry : entries) {
      String name = entry.getName().toLowerCase(Locale.ROOT);
      if (name.matches(".*\\.(csv|tsv|txt|xlsx?|jsonl?|xml|parquet)")
          && !name.startsWith("__macosx")) {
        tables.add(entry);
      }
    }
    if (entries.stream()
        .anyMatch(entry -> List.of("mimetype", "[Content_Types].xml").contains(entry.getName()))) {
      throw notes.fault(
          0,
          "This is a document or a workbook of a kind that is not read. Save the table as xlsx or CSV.");
    }
    if (tables.isEmpty()) {
      throw notes.fault(
          0,
          "This zip file holds no CSV, Excel, JSON, SDMX or Parquet file. Save the table as one.");
    }
    // A download may describe its table in XML.
    tables.sort(
        Comparator.comparing(Archive::isMetadata)
            .thenComparing(e -> e.getName().endsWith(".xml"))
            .thenComparingLong(e -> -e.getSize()));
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
    return entry.getName().matches("(?is).*(metadata|readme|caract|[._]dsd|structure).*");
  }

  /** The length of a stream, counted no further than just past a limit. It takes no memory. */
  static long measure(InputStream in, long limit) throws IOException {
    byte[] buffer = new byte[8192];
    long total = 0;
    for (int count = in.read(buffer); count >= 0 && total <= limit; count = in.read(buffer)) {
      total += count;
    }
    return total;
  }
}
