package io.cyclestream.stream.source;

import io.cyclestream.ingest.SourceStatus;
import io.cyclestream.series.Rejection;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How the topic sources fare on this instance. */
public final class TopicHealth {
  private static final Logger LOG = LoggerFactory.getLogger(TopicHealth.class);

  private final Map<String, SourceStatus> statuses = new ConcurrentHashMap<>();

  /** By a topic, or by a topic, a colon and a partition. */
  private final Map<String, Stall> stalls = new ConcurrentHashMap<>();

  private record Stall(Instant since, String reason) {}

  /** A topic is failing while it is stalled, or if its newest record was rejected. */
  public SourceStatus of(String topic) {
    SourceStatus status = statuses.getOrDefault(topic, SourceStatus.NEW);
    return stalls.entrySet().stream()
        .filter(each -> topicOf(each.getKey()).equals(topic))
        .findFirst()
        .map(each -> status.failed(each.getValue().since, each.getValue().reason))
        .orElse(status);
  }

  /** Says why nothing comes from a topic, or from one of its partitions. */
  public void stalled(String place, String reason) {
    if (stalls.keySet().stream().noneMatch(other -> topicOf(other).equals(topicOf(place)))) {
      LOG.warn("Source topic:{}: {}", topicOf(place), reason);
    }
    stalls.merge(
        place, new Stall(Instant.now(), reason), (old, now) -> new Stall(old.since, reason));
  }

  public void resumed(String place) {
    Stall over = stalls.remove(place);
    if (over != null) {
      update(topicOf(place), status -> status.failed(over.since, over.reason).recovered());
    }
  }

  void mapped(String topic) {
    Instant now = Instant.now();
    resumed(topic);
    update(topic, status -> status.succeeded(now).changed(now));
  }

  void rejected(String topic, Rejection rejection) {
    update(
        topic,
        status -> status.failed(Instant.now(), "A record was rejected. " + rejection.getMessage()));
  }

  private void update(String topic, UnaryOperator<SourceStatus> change) {
    statuses.compute(topic, (unused, old) -> change.apply(old == null ? SourceStatus.NEW : old));
  }

  private static String topicOf(String place) {
    return place.split(":", 2)[0];
  }
}
