package io.cyclestream.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.config.Config;
import io.cyclestream.config.HttpSettings;
import io.cyclestream.http.events.EventSubscribers;
import io.cyclestream.query.OverviewRows;
import io.cyclestream.stream.Pipeline;
import io.cyclestream.stream.client.Clients;
import io.cyclestream.stream.client.Topics;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.function.Supplier;

/** All of this package that needs a pipeline, wired together. */
final class ApiComponents implements AutoCloseable {

  final Pipeline pipeline;
  final SeriesRoutes series;
  final ListRoutes lists;
  final WriteRoutes writes;
  final ReleaseRoutes releases;
  final FeedRoutes feeds;
  final WarningRoutes warnings;
  final Metrics metrics;
  final Routes.Action sources;
  final Routes.Action reload;

  private final OverviewRows overview;
  private final Sender sender;

  ApiComponents(
      HttpSettings http,
      Pipeline pipeline,
      Supplier<JsonNode> sources,
      Supplier<ObjectNode> reload,
      PrometheusMeterRegistry meters) {
    this.pipeline = pipeline;
    this.sources = context -> Answers.json(context, sources.get());
    Config config = pipeline.config();
    overview = new OverviewRows(pipeline.locator());
    Instances instances = new Instances(pipeline.locator(), new Peers(http.token()));
    series = new SeriesRoutes(instances);
    warnings = new WarningRoutes(pipeline.warnings(), instances);
    sender = new Sender(config);
    releases = new ReleaseRoutes(instances, sender, overview);
    writes =
        new WriteRoutes(
            instances,
            sender,
            http.maxBodyBytes(),
            UploadMemory.of(Runtime.getRuntime().maxMemory(), config.cacheBytes()),
            series);
    this.reload = new ReloadRoute(instances, reload);
    lists = new ListRoutes(instances, overview, ids -> writes.delete(ids));
    feeds =
        new FeedRoutes(
            () -> Clients.consumer(config, null),
            Topics.of(config)::named,
            new EventSubscribers(http.maxEventClients(), meters),
            instances,
            overview);
    metrics = new Metrics(pipeline, http, meters);
  }

  @Override
  public void close() {
    feeds.close();

    overview.close();
    sender.close();
    metrics.close();
  }
}
