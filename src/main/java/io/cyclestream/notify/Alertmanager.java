package io.cyclestream.notify;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.wire.JsonTrees;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells Prometheus' Alertmanager, through its API v2. It forgets an alert that is not repeated, so
 * open ones are sent again from the stores, which outlive both a restart and the topic's retention.
 * Confirmations and ends are repeated from memory, for a while.
 */
final class Alertmanager implements Receiver {
  static final Duration REPEAT = Duration.ofMinutes(1);
  static final Duration EXPIRY = Duration.ofMinutes(10);

  private static final String PATH = "/api/v2/alerts";
  private static final Duration CONFIRMED_FOR = Duration.ofHours(1);
  private static final Duration SETTLE = Duration.ofSeconds(5);
  private static final Duration ENDED_FOR = Duration.ofMinutes(15);
  private static final int BATCH = 200;
  private static final int MOST_REMEMBERED = 10_000;

  /** An entry that no store holds, and until when it is sent again. */
  private record Remembered(ObjectNode entry, Instant until) {}

  private final PostEndpoint endpoint;
  private final @Nullable URI dashboard;
  private final Supplier<Optional<List<JsonNode>>> standing;
  private final InstantSource clock;
  private @Nullable Set<JsonNode> seenBefore;
  private final Deque<Remembered> remembered = new ArrayDeque<>();
  private Instant nextRepeat = Instant.MIN;
  private Instant nextLook = Instant.MIN;

  /** {@code standing} gives the open alerts of this instance's series; empty in a rebalance. */
  Alertmanager(
      URI url,
      @Nullable URI dashboard,
      Supplier<Optional<List<JsonNode>>> standing,
      InstantSource clock) {
    this.endpoint =
        new PostEndpoint(
            URI.create(url.toString().replaceFirst("(" + PATH + ")?/*$", PATH)),
            WebhookSigner.NONE);
    this.dashboard = dashboard;
    this.standing = standing;
    this.clock = clock;
  }

  @Override
  public void deliver(List<JsonNode> alerts) throws IOException, InterruptedException {
    List<ObjectNode> entries = new ArrayList<>();
    List<Remembered> once = new ArrayList<>();
    Instant now = clock.instant();
    for (JsonNode alert : alerts) {
      String status = alert.path("status").asText();
      if (status.equals("firing") || status.equals("provisional")) {
        entries.add(entry(alert, status, EXPIRY));
        continue;
      }
      String began = status.equals("resolved") ? "firing" : "provisional";
      once.add(new Remembered(entry(alert, began, Duration.ZERO), now.plus(ENDED_FOR)));
      if (status.equals("confirmed")) {
        // A confirmation is news and has no end of its own, so it expires.
        once.add(new Remembered(entry(alert, status, CONFIRMED_FOR), now.plus(CONFIRMED_FOR)));
      } else if (status.equals("retracted")
          && remembered.removeIf(each -> isConfirmation(each, alert))) {
        once.add(new Remembered(entry(alert, "confirmed", Duration.ZERO), now.plus(ENDED_FOR)));
      }
    }
    once.forEach(each -> entries.add(each.entry()));
    post(entries);
    nextRepeat = remembered.isEmpty() ? now.plus(REPEAT) : nextRepeat;
    remembered.addAll(once);
    while (remembered.size() > MOST_REMEMBERED) {
      remembered.remove();
    }
  }

  private static boolean isConfirmation(Remembered sent, JsonNode alert) {
    JsonNode labels = sent.entry().path("labels");
    return labels.path("id").equals(alert.path("id"))
        && labels.path("status").asText().equals("confirmed");
  }

  @Override
  public void maintain() throws IOException, InterruptedException {
    Instant now = clock.instant();
    if (!now.isBefore(nextRepeat)) {
      remembered.removeIf(each -> each.until().isBefore(now));
      post(remembered.stream().map(Remembered::entry).toList());
      nextRepeat = now.plus(REPEAT);
    }
    repeatOpen();
  }

  private void post(List<ObjectNode> entries) throws IOException, InterruptedException {
    for (int from = 0; from < entries.size(); from += BATCH) {
      endpoint.post(
          JsonTrees.array().addAll(entries.subList(from, Math.min(entries.size(), from + BATCH))));
    }
  }

  /** A store may show what is not committed yet, so an alert must be seen twice to be repeated. */
  private void repeatOpen() throws IOException, InterruptedException {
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
    post(
        open.stream()
            .filter(alert -> earlier.contains(alert) && !alert.path("historical").asBoolean())
            .map(alert -> entry(alert, alert.path("status").asText(), EXPIRY))
            .toList());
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
      if (alert.has(name)) {
        labels.put(name, alert.path(name).asText());
      }
    }
    labels.put("status", status);
    ObjectNode annotations =
        entry.putObject("annotations").put("summary", alert.path("message").asText());
    for (String name : List.of("period", "detected", "vintage", "cycle", "cause", "suspect")) {
      if (alert.hasNonNull(name)) {
        annotations.put(name, alert.path(name).asText());
      }
    }
    return dashboard == null ? entry : entry.put("generatorURL", Webhook.link(dashboard, alert));
  }
}
