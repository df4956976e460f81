package io.cyclestream.notify;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** A system that is told of alerts. One thread calls it. */
interface Receiver {
  /** The most alerts that one delivery takes. */
  default int batchSize() {
    return 1;
  }

  /** How long to wait after a delivery. */
  default Duration pause() {
    return Duration.ZERO;
  }

  /** Returns once the receiver has taken the alerts, which are records of the alerts topic. */
  void deliver(List<JsonNode> alerts) throws IOException, InterruptedException;

  /** Called several times a second, for whatever has to be repeated. */
  default void maintain() throws IOException, InterruptedException {}
}
