package io.cyclestream.http.events;

import io.cyclestream.query.QueryFailure;
import io.cyclestream.wire.JsonTrees;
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
public final class EventSubscribers {
  private final List<EventSubscriber> subscribers = new CopyOnWriteArrayList<>();
  private final int capacity;
  private final Counter dropped;

  public EventSubscribers(int capacity, MeterRegistry meters) {
    this.capacity = capacity;
    Gauge.builder("cyclestream.event.clients", subscribers, List::size)
        .description("Clients of the event stream")
        .register(meters);
    dropped =
        Counter.builder("cyclestream.event.drops")
            .description("Event clients dropped for reading too slowly")
            .register(meters);
  }

  public synchronized void join(EventSubscriber subscriber) {
    if (subscribers.size() >= capacity) {
      throw new QueryFailure(
          QueryFailure.Reason.UNAVAILABLE,
          "The event stream has its " + capacity + " clients. Raise http.max-event-clients.");
    }
    subscribers.add(subscriber);
  }

  public void leave(EventSubscriber subscriber) {
    subscribers.remove(subscriber);
  }

  /**
   * Passes on the records of a topic, which is named as in the API: estimates, alerts and so on.
   */
  public TopicFeed.Listener listenerOf(String topic) {
    return new TopicFeed.Listener() {
      @Override
      public void arrived(List<ConsumerRecord<byte[], byte[]>> records) {
        announce(topic, records);
        deliver(topic, records);
      }

      @Override
      public void ended() {
        // A client that reconnects knows that it may have missed something.
        subscribers.stream()
            .filter(each -> each.wants(topic) || each.wants(EventSubscriber.CHANGES))
            .forEach(EventSubscriber::end);
      }
    };
  }

  private void announce(String topic, List<ConsumerRecord<byte[], byte[]>> records) {
    List<EventSubscriber> watching = wanting(EventSubscriber.CHANGES);
    if (!watching.isEmpty()) {
      Set<String> series =
          records.stream().map(EventSubscribers::seriesOf).collect(Collectors.toSet());
      watching.forEach(subscriber -> subscriber.changed(topic, series));
    }
  }

  private void deliver(String topic, List<ConsumerRecord<byte[], byte[]>> records) {
    List<EventSubscriber> reading = wanting(topic);
    if (reading.isEmpty()) {
      return;
    }
    String singular = topic.substring(0, topic.length() - 1);
    List<EventSubscriber.Event> events =
        records.stream().map(record -> event(singular, record)).toList();
    for (EventSubscriber subscriber : reading) {
      if (!subscriber.offer(events)) {
        dropped.increment();
      }
    }
  }

  private static EventSubscriber.Event event(String name, ConsumerRecord<byte[], byte[]> record) {
    String series = seriesOf(record);
    return new EventSubscriber.Event(
        series,
        record.value() == null
            ? EventSubscriber.frame(
                "deleted", JsonTrees.bytes(JsonTrees.object().put("series", series)))
            : EventSubscriber.frame(name, record.value()));
  }

  private List<EventSubscriber> wanting(String topic) {
    return subscribers.stream().filter(subscriber -> subscriber.wants(topic)).toList();
  }

  private static String seriesOf(ConsumerRecord<byte[], byte[]> record) {
    return record.key() == null ? "" : new String(record.key(), StandardCharsets.UTF_8);
  }
}
