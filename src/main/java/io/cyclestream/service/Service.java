package io.cyclestream.service;

import io.cyclestream.broker.EmbeddedBroker;
import io.cyclestream.config.Config;
import io.cyclestream.config.HttpSettings;
import io.cyclestream.config.NotifySettings;
import io.cyclestream.http.WebServer;
import io.cyclestream.ingest.mapping.TopicSource;
import io.cyclestream.ingest.poll.PolledSource;
import io.cyclestream.ingest.poll.PolledSources;
import io.cyclestream.monitor.Rules;
import io.cyclestream.notify.Notifiers;
import io.cyclestream.query.LocalSeries;
import io.cyclestream.stream.Pipeline;
import io.cyclestream.stream.client.Clients;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running service: its data folder, the broker if it is embedded, the topology and HTTP. */
public final class Service {
  private static final Logger LOG = LoggerFactory.getLogger(Service.class);
  private static final Duration SLOW_START = Duration.ofSeconds(45);

  private static final Duration SLOW_BROKER = Duration.ofMinutes(2);

  private final Lifetime lifetime;
  private final Config config;
  private final Pipeline pipeline;
  private final Reloader reloader;
  private final WebServer web;
  private final String address;

  /** Starts everything, and leaves it to the lifetime to stop it. */
  public Service(Config given, Lifetime lifetime) {
    this.lifetime = lifetime;
    HttpSettings http = HttpSettings.from(given.section("http"));
    NotifySettings notifications = NotifySettings.from(given.section("notifications"));
    PolledSources publishers = new PolledSources(System.getenv());
    List<PolledSource> polled = publishers.of(given);
    // The topology reads these again; a mistake in one is told before the broker starts.
    TopicSource.allOf(given);
    DataFolder folder = lifetime.own(() -> DataFolder.open(given.dataDir()));
    // Before the broker, so that a port that is taken is told at once.
    web = lifetime.own(() -> WebServer.bind(http));
    if (given.kafka().bootstrapServers() == null) {
      EmbeddedBroker broker =
          lifetime.own(
              () -> EmbeddedBroker.start(given.dataDir().resolve("kafka"), given.kafka().port()));
      config = given.withFlag("kafka.bootstrap-servers", broker.address());
    } else {
      config = given;
    }
    PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    pipeline = patiently(() -> new Pipeline(config, registry, folder.instance(), web.advertised()));
    Rules rules = id -> pipeline.locator().rules().ruleFor(id);
    Notifiers notifiers =
        lifetime.own(
            () ->
                new Notifiers(
                    config, rules, () -> LocalSeries.openAlerts(pipeline.locator()), registry));
    notifiers.follow(notifications);
    Sources sources = lifetime.own(() -> new Sources(pipeline, polled, registry));
    reloader = new Reloader(pipeline, notifiers, publishers, sources);
    lifetime.own(() -> web.attach(pipeline, sources::report, reloader::reload, registry));

    address = web.address();
    pipeline.start();
  }

  /** Tries again for a while if the broker is there, but too busy to answer. */
  private Pipeline patiently(Supplier<Pipeline> make) {
    for (long began = System.nanoTime(); ; ) {
      try {
        return lifetime.own(make);
      } catch (Clients.NoAnswer e) {
        if (System.nanoTime() - began > SLOW_BROKER.toNanos() || !Clients.isListening(config)) {
          throw e;
        }
        LOG.warn(
            "Kafka at {} takes connections, but has not answered. Trying again. If it is not busy, check security.protocol under kafka.properties, and the broker's advertised.listeners.",
            config.kafka().servers());
      }
    }
  }

  /** The configuration, with the address of the broker in use. */
  public Config config() {
    return config;
  }

  public Pipeline pipeline() {
    return pipeline;
  }

  /** Makes SIGHUP reload the configuration, if that has a file. Otherwise it stops the process. */
  public void reloadOnHangUp() {
    if (config.file() != null) {
      HangUpSignal.handle(reloader::reloadAndLog);
    }
  }

  public WebServer web() {
    return web;
  }

  /** The dashboard's URL. */
  public String address() {
    return address;
  }

  /** Waits until records are being processed, and says why that may take long if it does. */
  public boolean awaitReady() {
    long began = System.nanoTime();
    if (await(() -> pipeline.isReady() || System.nanoTime() - began > SLOW_START.toNanos())
        && !pipeline.isReady()) {
      LOG.warn(
          "Not ready after {} seconds. It may be restoring a large store, or waiting for Kafka to end a transaction. A cluster of one or two brokers needs transaction.state.log.replication.factor=1 and transaction.state.log.min.isr=1. CYCLESTREAM_DEBUG=1 shows more.",
          SLOW_START.toSeconds());
    }
    return await(pipeline::isReady);
  }

  /** Waits for a condition; false if the process is stopping. Throws if the topology has failed. */
  public boolean await(BooleanSupplier condition) {
    do {
      pipeline.check();
      if (condition.getAsBoolean()) {
        return true;
      }
    } while (lifetime.pause(50));
    return false;
  }
}
