package io.cyclestream.notify;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.config.Config;
import io.cyclestream.config.NotifySettings;
import io.cyclestream.stream.client.Clients;
import io.cyclestream.stream.client.Topics;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.URI;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** One notifier for each receiver of the configuration. */
public final class Notifiers implements AutoCloseable {
  private static final Duration FIRST_RETRY = Duration.ofMillis(500);

  private final Config config;
  private final MeterRegistry meters;
  private final List<Notifier> running = new ArrayList<>();

  /**
   * Starts them. Do so before the topology starts, so that no alert goes unsent.
   *
   * @param standing gives the open alerts of this instance's series; empty in a rebalance
   */
  public Notifiers(
      Config config,
      NotifySettings settings,
      Supplier<Optional<List<JsonNode>>> standing,
      MeterRegistry meters) {
    this.config = config;
    this.meters = meters;
    start("webhook", settings.webhooks(), url -> new Webhook(url, settings.dashboardUrl()));
    start(
        "alertmanager",
        settings.alertmanagers(),
        url -> new Alertmanager(url, settings.dashboardUrl(), standing, InstantSource.system()));
  }

  /**
   * A receiver is named by its place in the list, so mending its URL keeps the alerts that wait.
   */
  private void start(String kind, List<URI> urls, Function<URI, Receiver> receiverAt) {
    Topics topics = Topics.of(config);
    for (int i = 0; i < urls.size(); i++) {
      String name = kind + "-" + (i + 1);
      running.add(
          new Notifier(
              name,
              receiverAt.apply(urls.get(i)),
              Clients.consumer(config, topics.prefix() + "-" + name),
              topics.alerts(),
              FIRST_RETRY,
              meters));
    }
  }

  @Override
  public void close() {
    running.forEach(Notifier::close);
  }
}
