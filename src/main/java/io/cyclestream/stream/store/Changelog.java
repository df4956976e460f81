package io.cyclestream.stream.store;

import io.cyclestream.wire.Origin;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.apache.kafka.common.utils.Bytes;

/** Reads the store's entries as they pass through its changelog topic. */
public final class Changelog {
  private Changelog() {}

  /** Where a record came from, if the entry is one that waits its turn. */
  public static Optional<Origin> waiting(byte[] key, byte[] value) {
    if (!isOf(Key.WAITING, key)) {
      return Optional.empty();
    }
    String id = Key.WAITING.id(Bytes.wrap(key));
    return Optional.of(Format.readInput(id, value, SeriesReader.named(id)).origin());
  }

  /** Gives the series and its head, if the entry is one. */
  public static void ifHead(byte[] key, byte[] value, BiConsumer<String, Head> action) {
    if (isOf(Key.HEAD, key)) {
      String id = Key.HEAD.id(Bytes.wrap(key));
      action.accept(id, Format.readHead(value, SeriesReader.named(id)));
    }
  }

  private static boolean isOf(Key kind, byte[] key) {
    return key.length > 0 && key[0] == kind.prefix().get()[0];
  }
}
