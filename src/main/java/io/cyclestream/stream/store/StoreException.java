package io.cyclestream.stream.store;

/**
 * Stored state that must not be used. Damage sets one series aside. For all else the service stops,
 * rather than write over it.
 */
public final class StoreException extends IllegalStateException {
  private final boolean damage;

  public StoreException(String message) {
    this(message, false);
  }

  private StoreException(String message, boolean damage) {
    super(message);
    this.damage = damage;
  }

  /** Whether the bytes are not those that were written, so that no release could read them. */
  public boolean isDamage() {
    return damage;
  }

  static StoreException damaged(String what, String why) {
    return new StoreException(
        "The stored bytes of %s are damaged (%s).".formatted(what, why), true);
  }

  static StoreException newer(String what, String why) {
    return new StoreException(
        "The stored bytes of %s are of a newer format (%s), and were left as they are. Run the release that wrote them."
            .formatted(what, why));
  }

  /** Explains why the number of partitions cannot change. */
  public static StoreException repartitioned(int before, int now) {
    return new StoreException(
        "The observations topic has %d partitions, but the stored series were spread over %d, and would split. Recreate the topic with %d, or start anew under another kafka.prefix and send the data again."
            .formatted(now, before, before));
  }
}
