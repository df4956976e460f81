package io.cyclestream.stream;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.ThreadMetadata;

/**
 * How long the stream threads have gone without progress. A thread at work processes records, and
 * an idle one has its fetches answered many times a second. One that waits for a broker does
 * neither, though Kafka Streams calls it running.
 */
final class Progress {
  private record Seen(double count, long at) {}

  private Map<String, Seen> threads = Map.of();
  private volatile long oldest = System.nanoTime();

  /** Looks at the threads that have partitions. Starts and rebalances are not held against them. */
  void sample(KafkaStreams streams) {
    long now = System.nanoTime();
    Map<String, Double> counts = new HashMap<>();
    streams
        .metrics()
        .forEach(
            (name, metric) -> {
              if (name.name().equals("fetch-total") || name.name().equals("process-total")) {
                counts.merge(
                    name.tags().getOrDefault("client-id", name.tags().get("thread-id")),
                    ((Number) metric.metricValue()).doubleValue(),
                    Double::sum);
              }
            });
    Map<String, Seen> seen = new HashMap<>();
    for (ThreadMetadata thread : streams.metadataForLocalThreads()) {
      if (streams.state() == KafkaStreams.State.RUNNING && !thread.activeTasks().isEmpty()) {
        double count =
            counts.getOrDefault(thread.consumerClientId(), 0.0)
                + counts.getOrDefault(thread.threadName(), 0.0);
        Seen before = threads.get(thread.threadName());
        seen.put(
            thread.threadName(),
            before != null && before.count() == count ? before : new Seen(count, now));
      }
    }
    threads = seen;
    oldest = seen.values().stream().mapToLong(Seen::at).min().orElse(now);
  }

  Duration stalledFor() {
    return Duration.ofNanos(System.nanoTime() - oldest);
  }
}
