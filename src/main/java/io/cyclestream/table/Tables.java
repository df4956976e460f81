package io.cyclestream.table;

import io.cyclestream.table.assembly.Selection;
import io.cyclestream.table.assembly.SeriesAssembler;
import io.cyclestream.table.cell.Flags;
import io.cyclestream.table.cell.Ids;
import io.cyclestream.table.cell.Limits;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.ReadException;
import io.cyclestream.table.format.ErrorReplies;
import io.cyclestream.table.format.Formats;
import io.cyclestream.table.layout.DraftsById;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** Reads a file of series. What kind of file it is shows from its bytes, never from its name. */
public final class Tables {
  private interface Source {
    byte[] bytes() throws IOException;
  }

  private Tables() {}

  /**
   * Reads a file.
   *
   * @throws ReadException if it holds no series, or is open to doubt
   */
  public static Table read(Path file, ReadOptions options) {
    Notes notes = new Notes(file.toString(), options.limits());
    if (Files.isDirectory(file)) {
      throw notes.fault(0, "This is a folder. Name a file in it.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      Limits.checkBytes(Files.size(file), notes.limits.bytes(), "It has", notes);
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
    return read(() -> in.readNBytes(options.limits().bytes() + 1), name, options);
  }

  /**
   * Reads a file that is in memory, named as for {@link #read(InputStream, String, ReadOptions)}.
   */
  public static Table read(byte[] bytes, String name, ReadOptions options) {
    return read(() -> bytes, name, options);
  }

  /** What a server says in a reply that is an error, in JSON, XML, HTML or a line of text. */
  public static Optional<String> errorText(byte[] reply) {
    return ErrorReplies.textOf(reply);
  }

  private static Table read(Source source, String name, ReadOptions options) {
    boolean nameless = name.equals("-") || name.isEmpty();
    Notes notes =
        new Notes(
            name.isEmpty() ? "the request" : nameless ? "standard input" : name, options.limits());
    try {
      DraftsById found = drafts(source, nameless ? "" : name, options, notes);
      SeriesAssembler.Result result =
          SeriesAssembler.of(found.drafts(), options.flags(), options.selection(), notes);
      return new Table(
          notes.file(),
          found.shape(),
          result.series(),
          result.withdrawals(),
          notes.guesses(),
          notes.skipped(),
          notes.warnings(),
          notes.choices(),
          notes.faults(),
          result.formerIds());
    } catch (IOException e) {
      throw notes.fault(0, "It is damaged or cut short (" + e.getMessage() + "). Fetch it again.");
    } catch (OutOfMemoryError e) {
      throw notes.fault(ReadException.Kind.LIMIT, 0, Limits.NO_MEMORY);
    }
  }

  /** Apart, so that the file's bytes can be dropped before its series are built. */
  private static DraftsById drafts(Source source, String name, ReadOptions options, Notes notes)
      throws IOException {
    Flags flags = options.flags();
    byte[] bytes = source.bytes();
    Limits.checkBytes(bytes.length, notes.limits.bytes(), "It has", notes);
    String stem = Ids.ofFile(name);
    boolean sent = options.selection().use() == Selection.Use.SERVICE && flags.text("id") == null;
    DraftsById found = DraftsById.of(Formats.read(bytes, stem, flags, notes), stem, flags, notes);
    return found.namedAfter(name.isEmpty() ? null : stem, sent, notes);
  }
}
