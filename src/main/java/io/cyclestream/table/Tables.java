package io.cyclestream.table;

import io.cyclestream.table.assembly.SeriesAssembler;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Ids;
import io.cyclestream.table.cell.Limits;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.format.Formats;
import io.cyclestream.table.layout.DraftsById;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a file of series. What kind of file it is shows from its bytes, never from its name. */
public final class Tables {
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
      String stem = Ids.ofFile(nameless ? "" : name);
      Flags flags = options.flags();
      DraftsById found = DraftsById.of(Formats.read(bytes, stem, flags, notes), stem, flags, notes);
      SeriesAssembler.Result result =
          SeriesAssembler.of(found.drafts(), flags, options.selection(), notes);
      return new Table(
          notes.file(),
          found.shape(),
          result.series(),
          result.withdrawals(),
          notes.guesses(),
          notes.skipped(),
          notes.warnings(),
          notes.faults());
    } catch (IOException e) {
      throw notes.fault(0, "It is damaged or cut short (" + e.getMessage() + "). Fetch it again.");
    } catch (OutOfMemoryError e) {
      throw notes.fault(0, "It does not fit in memory. Give Java more with -Xmx, or split it.");
    }
  }
}
