package io.cyclestream.stream.source;

import io.cyclestream.config.Config;
import io.cyclestream.ingest.ReleaseValidator;
import io.cyclestream.ingest.poll.Destination;
import io.cyclestream.monitor.Rules;
import io.cyclestream.series.Release;
import io.cyclestream.stream.client.Clients;
import io.cyclestream.stream.client.Publisher;
import io.cyclestream.stream.client.Topics;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Polls' releases and notes on Kafka. Each note is one record of the compacted sources topic, whose
 * key is the source's, a slash and the note's name, and whose value is text.
 */
final class SourceNotes implements Destination, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SourceNotes.class);

  private final Rules rules;
  private final String topic;
  private final Publisher publisher;
  private final Producer<byte[], byte[]> producer;
  private final Map<String, Map<String, String>> notes = new ConcurrentHashMap<>();

  SourceNotes(Config config, Rules rules) {
    this.rules = rules;
    topic = Topics.of(config).sources();
    publisher = new Publisher(config);
    producer = Clients.producer(config);
  }

  /**
   * A release that the rules would reject must not count as sent: mending them would not bring it.
   */
  @Override
  public ReleaseValidator validator() {
    return new ReleaseValidator(rules, null, null, id -> Optional.empty());
  }

  @Override
  public void send(List<Release> releases) {
    Publisher.Batch batch = publisher.batch();
    releases.forEach(batch::send);
    batch.await();
  }

  @Override
  public Map<String, String> notes(String source) {
    return notes.computeIfAbsent(source, unused -> new ConcurrentHashMap<>());
  }

  /** A note that does not reach Kafka costs a repeated release at worst, so none is waited for. */
  @Override
  @SuppressWarnings("FutureReturnValueIgnored")
  public void save(String source, Map<String, String> changes) {
    changes.forEach((name, text) -> set(source, name, text));
    try {
      changes.forEach(
          (name, text) ->
              producer.send(
                  new ProducerRecord<>(
                      topic, 0, bytes(source + "/" + name), text.isEmpty() ? null : bytes(text))));
    } catch (KafkaException | IllegalStateException e) {
      LOG.debug("A source's notes were not saved", e);
    }
  }

  /** Takes in a record of the topic. */
  void learn(ConsumerRecord<byte[], byte[]> record) {
    String[] key = record.key() == null ? new String[0] : text(record.key()).split("/", 2);
    if (key.length == 2) {
      set(key[0], key[1], record.value() == null ? "" : text(record.value()));
    }
  }

  @Override
  public void close() {
    publisher.close();
    producer.close(Duration.ofSeconds(1));
  }

  private void set(String source, String name, String text) {
    notes(source).compute(name, (unused, old) -> text.isEmpty() ? null : text);
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
