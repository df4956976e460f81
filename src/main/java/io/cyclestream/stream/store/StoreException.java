package io.cyclestream.stream.store;

/** Stored state that must not be used. The service stops rather than write over it. */
public final class StoreException extends IllegalStateException {
  public StoreException(String message) {
    super(message);
  }

  static StoreException damaged(String what, String why) {
    return new StoreException(
        "The stored bytes of %s are damaged (%s), and were left as they are. Delete the data folder's \"state\" to restore them from Kafka; if that does not help, reprocess the observations."
            .formatted(what, why));
  }

  /** Explains why the number of partitions cannot change. */
  public static StoreException repartitioned(int before, int now) {
    return new StoreException(
        "The observations topic has %d partitions, but the stored series were spread over %d, and would split. Recreate the topic with %d, or start anew under another kafka.prefix and send the data again."
            .formatted(now, before, before));
  }
}
