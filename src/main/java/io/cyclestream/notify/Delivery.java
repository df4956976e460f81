package io.cyclestream.notify;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.series.Text;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hands alerts to one receiver at the pace that it takes them, and waits longer after each failure.
 */
final class Delivery {
  private static final Logger LOG = LoggerFactory.getLogger(Delivery.class);
  private static final Duration FIRST_WAIT = Duration.ofMillis(500);
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);
  private static final int MOST_REFUSALS = 3;

  /** A receiver that has asked for fewer messages gets one in this time, for {@link #SLOW_FOR}. */
  private static final Duration SLOW_PAUSE = Duration.ofSeconds(1);

  private static final Duration SLOW_FOR = Duration.ofMinutes(1);

  private final String name;
  private final Receiver receiver;
  private final LongSupplier nanos;
  private final Counter delivered;
  private final Counter failed;
  private final Counter refused;
  private int failures;
  private int refusals;
  private int oneByOne;
  private String lastCause = "";
  private long nextAt;
  private long slowUntil;

  Delivery(String name, Receiver receiver, LongSupplier nanos, MeterRegistry meters) {
    this.name = name;
    this.receiver = receiver;
    this.nanos = nanos;
    nextAt = nanos.getAsLong();
    slowUntil = nextAt;
    delivered = counter("delivered", meters);
    failed = counter("failed", meters);
    refused = counter("refused", meters);
  }

  private Counter counter(String outcome, MeterRegistry meters) {
    return Counter.builder("cyclestream.notifications")
        .description("Attempts to notify a receiver")
        .tags("receiver", name, "outcome", outcome)
        .register(meters);
  }

  /** Whether nothing may be sent just now. */
  boolean isWaiting() {
    return nanos.getAsLong() - nextAt < 0;
  }

  /** Sends the first few of some alerts, and says how many are done with. */
  int send(List<JsonNode> alerts) throws InterruptedException {
    int count = Math.min(alerts.size(), oneByOne > 0 ? 1 : receiver.batchSize());
    try {
      receiver.deliver(alerts.subList(0, count));
      delivered.increment(count);
      if (failures > 0) {
        LOG.info("{} is taking alerts again.", name);
      }
    } catch (IOException e) {
      boolean refusal = e instanceof PostEndpoint.Refusal;
      if (refusal && count > 1) {
        oneByOne = count;
      }
      if (!refusal || count > 1 || ++refusals < MOST_REFUSALS) {
        backOff(e);
        return 0;
      }
      refused.increment();
      LOG.warn(
          "{} will not take the alert {}: {}. It is skipped.",
          name,
          Text.quote(alerts.get(0).path("id").asText()),
          e.getMessage());
    }
    failures = 0;
    refusals = 0;
    lastCause = "";
    oneByOne = Math.max(0, oneByOne - 1);
    long now = nanos.getAsLong();
    nextAt =
        now + Math.max(receiver.pause().toNanos(), now - slowUntil < 0 ? SLOW_PAUSE.toNanos() : 0);
    return count;
  }

  /** Lets the receiver repeat what it must. */
  void maintain() throws InterruptedException {
    try {
      if (!isWaiting()) {
        receiver.maintain();
      }
    } catch (IOException e) {
      backOff(e);
    }
  }

  private void backOff(IOException cause) {
    failed.increment();
    String why = String.valueOf(cause.getMessage());
    if (!why.equals(lastCause)) {
      LOG.warn("{} is not taking alerts: {}. They are kept and tried again.", name, why);
      lastCause = why;
    }
    long wait = Math.min(FIRST_WAIT.toNanos() << Math.min(failures++, 16), LONGEST_WAIT.toNanos());
    nextAt = nanos.getAsLong() + Math.max(wait, receiver.pause().toNanos());
    if (cause instanceof PostEndpoint.Busy busy) {
      nextAt =
          nanos.getAsLong()
              + Math.max(Math.max(wait, SLOW_PAUSE.toNanos()), busy.retryAfter.toNanos());
      slowUntil = nextAt + SLOW_FOR.toNanos();
    }
  }
}
