package io.cyclestream.series;

import java.util.Locale;

/** Why a release cannot be applied: a code for programs, and a reason for people. */
@Internal
public final class Rejection extends BadInputException {
  /** The kinds of fault. */
  public enum Code {
    BAD_JSON,
    BAD_RECORD,
    TOO_LARGE,
    BAD_ID,
    BAD_VALUE,
    BAD_PERIOD,
    BAD_FREQUENCY,
    BAD_VINTAGE,
    STALE_VINTAGE,
    STALE_UNDO,
    TOO_FAR,
    BAD_TRANSFORM,
    BAD_PART,
    DAMAGED,
    SUSPECT,
    INTERNAL_ERROR;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  private final Code code;

  public Rejection(Code code, String reason) {
    super(reason);
    this.code = code;
  }

  public Code code() {
    return code;
  }
}
