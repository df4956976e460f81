package io.cyclestream.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.config.Config;
import io.cyclestream.stream.client.Delivery;
import io.cyclestream.stream.client.Publisher;
import io.cyclestream.wire.JsonTrees;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Puts a request's records on the input topic and, if asked, waits for what becomes of them. */
final class Sender implements AutoCloseable {
  /** Under the minute for which proxies and other instances wait. */
  private static final Duration PATIENCE = Duration.ofSeconds(50);

  private static final int QUEUE_SECONDS = 8;

  private final Config config;
  private final Publisher publisher;

  /** Each request that waits holds two Kafka clients. */
  private final Semaphore waiters = new Semaphore(8, true);

  Sender(Config config) {
    this.config = config;
    this.publisher = new Publisher(config);
  }

  /** 200 once every release is known to be applied or rejected; else 202. */
  static int statusOf(JsonNode receipt) {
    return receipt.path("done").asBoolean() ? 200 : 202;
  }

  /** Sends records, and gives the fields that the receipt gains by waiting. */
  ObjectNode send(Consumer<Publisher.Batch> records, Receipt receipt, boolean wait)
      throws InterruptedException {
    if (!wait) {
      send(records);
      return JsonTrees.object();
    }
    if (!waiters.tryAcquire(QUEUE_SECONDS, TimeUnit.SECONDS)) {
      throw new Problem(503, "Many requests are waiting already. Try again in a moment.");
    }
    try (Delivery delivery = new Delivery(config)) {
      Publisher.Batch batch = delivery.batchOf(publisher);
      records.accept(batch);
      return delivery.await(batch.await(), PATIENCE)
          ? receipt.results(delivery)
          : JsonTrees.object().put("done", false);
    } catch (IllegalStateException e) {
      throw unconfirmed(e);
    } finally {
      waiters.release();
    }
  }

  void send(Consumer<Publisher.Batch> records) {
    try {
      Publisher.Batch batch = publisher.batch();
      records.accept(batch);
      batch.await();
    } catch (IllegalStateException e) {
      throw unconfirmed(e);
    }
  }

  private static Problem unconfirmed(IllegalStateException cause) {
    return new Problem(
        503,
        "Kafka has not confirmed the data, and some of it may arrive. Sending it again is harmless. "
            + cause.getMessage());
  }

  @Override
  public void close() {
    publisher.close();
  }
}
