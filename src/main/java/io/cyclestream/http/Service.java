package io.cyclestream.http;

import io.cyclestream.config.Config;
import io.cyclestream.config.HttpSettings;
import io.cyclestream.config.NotifySettings;
import io.cyclestream.stream.Pipeline;
import io.cyclestream.stream.client.Clients;
import io.cyclestream.stream.client.Topics;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.net.URI;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** All of this package that needs a pipeline, wired together. */
final class Service implements AutoCloseable {
  private static final Duration FIRST_RETRY = Duration.ofMillis(500);

  final Pipeline pipeline;
  final SeriesRoutes series;
  final WriteRoutes writes;
  final FeedRoutes feeds;
  final Metrics metrics;

  private final Summaries summaries;
  private final List<Notifier> notifiers = new ArrayList<>();

  Service(
      HttpSettings http, NotifySettings notify, Pipeline pipeline, PrometheusMeterRegistry meters) {
    this.pipeline = pipeline;
    Config config = pipeline.config();
    summaries = new Summaries(pipeline.directory(), config);
    series = new SeriesRoutes(pipeline.directory(), summaries, new Peers(http.token()));
    writes = new WriteRoutes(config, http.maxBodyBytes(), series);
    feeds =
        new FeedRoutes(
            () -> Clients.consumer(config, null),
            Topics.of(config)::named,
            new Audience(http.maxEventClients(), meters));
    metrics = new Metrics(pipeline, http, meters);
    startNotifiers(
        "webhook", notify.webhooks(), url -> new Webhook(url, notify.dashboardUrl()), meters);
    startNotifiers(
        "alertmanager",
        notify.alertmanagers(),
        url ->
            new Alertmanager(
                url,
                notify.dashboardUrl(),
                () -> Holdings.openAlerts(pipeline.directory(), config),
                InstantSource.system()),
        meters);
  }

  /**
   * A receiver is named by its place in the list, so mending its URL keeps the alerts that wait.
   */
  private void startNotifiers(
      String kind, List<URI> urls, Function<URI, Receiver> receiverAt, MeterRegistry meters) {
    Topics topics = Topics.of(pipeline.config());
    for (int i = 0; i < urls.size(); i++) {
      String name = kind + "-" + (i + 1);
      notifiers.add(
          new Notifier(
              name,
              receiverAt.apply(urls.get(i)),
              Clients.consumer(pipeline.config(), topics.prefix() + "-" + name),
              topics.alerts(),
              FIRST_RETRY,
              meters));
    }
  }

  @Override
  public void close() {
    feeds.close();
    notifiers.forEach(Notifier::close);
    summaries.close();
    writes.close();
    metrics.close();
  }
}
