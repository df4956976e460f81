package io.cyclestream.notify;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.config.Config;
import io.cyclestream.config.NotifySettings;
import io.cyclestream.config.Route;
import io.cyclestream.monitor.Rules;
import io.cyclestream.stream.client.Clients;
import io.cyclestream.stream.client.Topics;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.URI;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One notifier for each route of the configuration. */
public final class Notifiers implements AutoCloseable {
  private final Config config;
  private final Rules rules;
  private final Supplier<Optional<List<JsonNode>>> standing;
  private final MeterRegistry meters;
  private final Map<Route, Notifier> running = new HashMap<>();
  private @Nullable URI dashboard;

  /**
   * None runs until {@link #follow}.
   *
   * @param rules give each series' tags
   * @param standing gives the open alerts of this instance's series; empty in a rebalance
   */
  public Notifiers(
      Config config,
      Rules rules,
      Supplier<Optional<List<JsonNode>>> standing,
      MeterRegistry meters) {
    this.config = config;
    this.rules = rules;
    this.standing = standing;
    this.meters = meters;
  }

  /**
   * Runs the routes of these settings, and no others. Call it before the topology starts, so that
   * no alert goes unsent. A route goes on from its name's offsets, so mending its URL keeps the
   * alerts that wait.
   */
  public synchronized void follow(NotifySettings settings) {
    for (Route route : List.copyOf(running.keySet())) {
      if (!settings.routes().contains(route)
          || !Objects.equals(dashboard, settings.dashboardUrl())) {
        Objects.requireNonNull(running.remove(route)).close();
      }
    }
    dashboard = settings.dashboardUrl();
    settings.routes().forEach(route -> running.computeIfAbsent(route, this::start));
  }

  private Notifier start(Route route) {
    Topics topics = Topics.of(config);
    Predicate<JsonNode> wanted = alert -> takes(route, alert);
    return new Notifier(
        route.name(),
        new Delivery(route.name(), receiver(route, wanted), System::nanoTime, meters),
        wanted,
        Clients.consumer(config, topics.prefix() + "-" + route.name()),
        topics.alerts());
  }

  private boolean takes(Route route, JsonNode alert) {
    String series = alert.path("series").asText();
    return route.takes(
        series,
        rules.ruleFor(series).tags(),
        alert.path("rule").asText(),
        alert.path("status").asText());
  }

  private Receiver receiver(Route route, Predicate<JsonNode> wanted) {
    if (route.kind() == Route.Kind.ALERTMANAGER) {
      return new Alertmanager(
          route.url(),
          dashboard,
          () -> standing.get().map(open -> open.stream().filter(wanted).toList()),
          InstantSource.system());
    }
    PostEndpoint endpoint =
        new PostEndpoint(route.url(), new WebhookSigner(route.secrets(), InstantSource.system()));
    return route.kind() == Route.Kind.SLACK
        ? new SlackWebhook(endpoint, dashboard)
        : new Webhook(endpoint, dashboard);
  }

  @Override
  public synchronized void close() {
    running.values().forEach(Notifier::close);
    running.clear();
  }
}
