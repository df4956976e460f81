package io.cyclestream.table.cell;

import io.cyclestream.series.BadInputException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Why a file, or one series of it, cannot be read. */
public final class ReadException extends BadInputException {
  /** What kind of fault it is, for callers that treat some apart. */
  public enum Kind {
    /** Something in it is wrong or open to doubt. */
    MALFORMED,
    /** It holds no table at all, as a letter or a sheet of notes does not. */
    NO_TABLE,
    /** It is well formed, and has no values. */
    NO_DATA,
    /** It is a server's error. */
    ERROR_REPLY,
    /** It passes a limit, so no other part of it is tried. */
    LIMIT
  }

  private final Kind kind;
  private final @Nullable Choice choice;

  ReadException(String message, Kind kind, @Nullable Choice choice) {
    super(message);
    this.kind = kind;
    this.choice = choice;
  }

  public Kind kind() {
    return kind;
  }

  /** The flag that would let the file be read, if it takes one of a few values. */
  public Optional<Choice> choice() {
    return Optional.ofNullable(choice);
  }
}
