package io.cyclestream.query;

/** A question that cannot be answered. The message is one line that says what to do about it. */
public final class QueryFailure extends RuntimeException {
  /** Why there is no answer. */
  public enum Reason {
    NOT_FOUND,
    /** Asking again may help. */
    UNAVAILABLE,
    TOO_SLOW
  }

  private final Reason reason;

  public QueryFailure(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}
