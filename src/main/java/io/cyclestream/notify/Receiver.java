package io.cyclestream.notify;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;

/** A system that is told of alerts. One thread calls it. */
interface Receiver {
  /** Returns once the receiver has taken the alert, which is a record of the alerts topic. */
  void deliver(JsonNode alert) throws IOException, InterruptedException;

  /** Called several times a second, for whatever has to be repeated. */
  default void maintain() throws IOException, InterruptedException {}
}
