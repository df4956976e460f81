package io.cyclestream.notify;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.wire.JsonTrees;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells Prometheus' Alertmanager, through its API v2. It forgets an alert that is not repeated, so
 * open ones are sent again from the stores, which outlive both a restart and the topic's retention.
 */
final class Alertmanager implements Receiver {
  static final Duration REPEAT = Duration.ofMinutes(1);
  static final Duration EXPIRY = Duration.ofMinutes(10);

  private static final String PATH = "/api/v2/alerts";
  private static final Duration CONFIRMED_FOR = Duration.ofHours(1);
  private static final Duration SETTLE = Duration.ofSeconds(5);
  private static final int BATCH = 200;

  private final PostEndpoint endpoint;
  private final @Nullable URI dashboard;
  private final Supplier<Optional<List<JsonNode>>> standing;
  private final InstantSource clock;
  private @Nullable Set<JsonNode> seenBefore;
  private Instant nextLook = Instant.MIN;

  /** {@code standing} gives the open alerts of this instance's series; empty in a rebalance. */
  Alertmanager(
      URI url,
      @Nullable URI dashboard,
      Supplier<Optional<List<JsonNode>>> standing,
      InstantSource clock) {
    this.endpoint =
        new PostEndpoint(URI.create(url.toString().replaceFirst("(" + PATH + ")?/*$", PATH)));
    this.dashboard = dashboard;
    this.standing = standing;
    this.clock = clock;
  }

  @Override
  public void deliver(JsonNode alert) throws IOException, InterruptedException {
    ArrayNode alerts = JsonTrees.array();
    String status = alert.path("status").asText();
    switch (status) {
      case "resolved" -> alerts.add(entry(alert, "firing", Duration.ZERO));
      case "retracted" -> alerts.add(entry(alert, "provisional", Duration.ZERO));
      // A confirmation is news and has no end of its own: it ends the provisional alert and
      // expires.
      case "confirmed" ->
          alerts
              .add(entry(alert, "provisional", Duration.ZERO))
              .add(entry(alert, status, CONFIRMED_FOR));
      default -> alerts.add(entry(alert, status, EXPIRY));
    }
    endpoint.post(alerts);
  }

  /** A store may show what is not committed yet, so an alert must be seen twice to be repeated. */
  @Override
  public void maintain() throws IOException, InterruptedException {
    if (clock.instant().isBefore(nextLook)) {
      return;
    }
    List<JsonNode> open = standing.get().orElse(null);
    Set<JsonNode> earlier = seenBefore;
    if (open == null || earlier == null) {
      seenBefore = open == null ? null : Set.copyOf(open);
      nextLook = clock.instant().plus(SETTLE);
      return;
    }
    List<JsonNode> due =
        open.stream()
            .filter(alert -> earlier.contains(alert) && !alert.path("historical").asBoolean())
            .toList();
    for (int from = 0; from < due.size(); from += BATCH) {
      ArrayNode alerts = JsonTrees.array();
      for (JsonNode alert : due.subList(from, Math.min(due.size(), from + BATCH))) {
        alerts.add(entry(alert, alert.path("status").asText(), EXPIRY));
      }
      endpoint.post(alerts);
    }
    seenBefore = Set.copyOf(open);
    nextLook = clock.instant().plus(REPEAT);
  }

  /** Labels are an alert's identity there, so what may change in its life is an annotation. */
  private ObjectNode entry(JsonNode alert, String status, Duration lasting) {
    Instant now = clock.instant();
    ObjectNode entry =
        JsonTrees.object()
            .put("startsAt", now.toString())
            .put("endsAt", now.plus(lasting).toString());
    ObjectNode labels =
        entry.putObject("labels").put("alertname", "cyclestream-" + alert.path("rule").asText());
    for (String name : List.of("id", "series", "rule", "filter", "kind")) {
      labels.put(name, alert.path(name).asText());
    }
    labels.put("status", status);
    ObjectNode annotations =
        entry.putObject("annotations").put("summary", alert.path("message").asText());
    for (String name : List.of("period", "detected", "vintage", "cycle")) {
      if (alert.hasNonNull(name)) {
        annotations.put(name, alert.path(name).asText());
      }
    }
    return dashboard == null ? entry : entry.put("generatorURL", Webhook.link(dashboard, alert));
  }
}
