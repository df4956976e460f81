package io.cyclestream.http;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The clients of the event stream, of which there is a greatest number. */
final class Audience {
  private final List<Subscriber> subscribers = new CopyOnWriteArrayList<>();
  private final int capacity;
  private final Counter dropped;

  Audience(int capacity, MeterRegistry meters) {
    this.capacity = capacity;
    Gauge.builder("cyclestream.event.clients", subscribers, List::size)
        .description("Clients of the event stream")
        .register(meters);
    dropped =
        Counter.builder("cyclestream.event.drops")
            .description("Event clients dropped for reading too slowly")
            .register(meters);
  }

  synchronized void join(Subscriber subscriber) {
    if (subscribers.size() >= capacity) {
      throw new Problem(
          503, "The event stream has its " + capacity + " clients. Raise http.max-event-clients.");
    }
    subscribers.add(subscriber);
  }

  void leave(Subscriber subscriber) {
    subscribers.remove(subscriber);
  }

  /**
   * Passes on the records of a topic, which is named as in the API: estimates, alerts and so on.
   */
  Feed.Listener listenerOf(String topic) {
    return new Feed.Listener() {
      @Override
      public void arrived(List<ConsumerRecord<byte[], byte[]>> records) {
        announce(topic, records);
        deliver(topic, records);
      }

      @Override
      public void ended() {
        // A client that reconnects knows that it may have missed something.
        subscribers.stream()
            .filter(each -> each.wants(topic) || each.wants(Subscriber.CHANGES))
            .forEach(Subscriber::end);
      }
    };
  }

  private void announce(String topic, List<ConsumerRecord<byte[], byte[]>> records) {
    List<Subscriber> watching = wanting(Subscriber.CHANGES);
    if (!watching.isEmpty()) {
      Set<String> series = records.stream().map(Audience::seriesOf).collect(Collectors.toSet());
      watching.forEach(subscriber -> subscriber.changed(topic, series));
    }
  }

  private void deliver(String topic, List<ConsumerRecord<byte[], byte[]>> records) {
    List<Subscriber> reading = wanting(topic);
    if (reading.isEmpty()) {
      return;
    }
    String singular = topic.substring(0, topic.length() - 1);
    List<Subscriber.Event> events =
        records.stream().map(record -> event(singular, record)).toList();
    for (Subscriber subscriber : reading) {
      if (!subscriber.offer(events)) {
        dropped.increment();
      }
    }
  }

  private static Subscriber.Event event(String name, ConsumerRecord<byte[], byte[]> record) {
    String series = seriesOf(record);
    return new Subscriber.Event(
        series,
        record.value() == null
            ? Subscriber.frame("deleted", Json.bytes(Json.object().put("series", series)))
            : Subscriber.frame(name, record.value()));
  }

  private List<Subscriber> wanting(String topic) {
    return subscribers.stream().filter(subscriber -> subscriber.wants(topic)).toList();
  }

  private static String seriesOf(ConsumerRecord<byte[], byte[]> record) {
    return record.key() == null ? "" : new String(record.key(), StandardCharsets.UTF_8);
  }
}
