package io.cyclestream.service;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.ingest.SourceStatus;
import io.cyclestream.ingest.poll.PolledSource;
import io.cyclestream.ingest.poll.Scheduler;
import io.cyclestream.stream.Pipeline;
import io.cyclestream.stream.client.Cluster;
import io.cyclestream.stream.client.DaemonThreads;
import io.cyclestream.stream.source.ElectedPoller;
import io.cyclestream.stream.source.TopicSources;
import io.cyclestream.wire.JsonTrees;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The service's sources at work, and how each fares. Without any it makes no topic or client. */
final class Sources implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Sources.class);

  private final Pipeline pipeline;
  private final MeterRegistry registry;
  private final List<Meter> meters = new ArrayList<>();
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("source-topics"));
  private volatile List<Entry> entries = List.of();
  private @Nullable ElectedPoller poller;

  private record Entry(
      String name,
      String kind,
      Supplier<SourceStatus> status,
      Optional<String> credit,
      Supplier<Optional<String>> notice) {}

  @SuppressWarnings("FutureReturnValueIgnored") // The task catches what it can throw.
  Sources(Pipeline pipeline, List<PolledSource> polled, MeterRegistry registry) {
    this.pipeline = pipeline;
    this.registry = registry;
    replace(polled);
    timer.scheduleWithFixedDelay(this::lookForTopics, 0, 30, TimeUnit.SECONDS);
  }

  /** Polls these sources from now on, and shows the pipeline's topic sources. */
  synchronized void replace(List<PolledSource> polled) {
    List<Entry> all = new ArrayList<>();
    if (polled.isEmpty()) {
      stopPolling();
    } else {
      ElectedPoller running =
          poller != null
              ? poller
              : new ElectedPoller(pipeline.config(), id -> pipeline.locator().rules().ruleFor(id));
      poller = running;
      running.replace(polled);
      for (PolledSource source : polled) {
        all.add(
            new Entry(
                source.name(),
                source.kind(),
                () -> Scheduler.status(running.notes(source)),
                source.credit(),
                () -> source.notice(running.notes(source))));
      }
    }
    for (String topic : pipeline.topicSources().names()) {
      all.add(
          new Entry(
              "topic:" + topic,
              "topic",
              () -> pipeline.topicSources().health().of(topic),
              Optional.empty(),
              Optional::empty));
    }
    entries = List.copyOf(all);
    meters.forEach(registry::remove);
    meters.clear();
    entries.forEach(this::measure);
  }

  /** The answer of {@code GET /api/v1/sources}. */
  JsonNode report() {
    ObjectNode report = JsonTrees.object();
    ArrayNode list = report.putArray("sources");
    for (Entry entry : entries) {
      ObjectNode row = list.addObject().put("name", entry.name).put("kind", entry.kind);
      row.setAll(entry.status.get().toJson());
      entry.credit.ifPresent(text -> row.put("credit", text));
      entry.notice.get().ifPresent(text -> row.put("notice", text));
    }
    return report;
  }

  @Override
  public synchronized void close() {
    timer.shutdownNow();
    stopPolling();
  }

  private void stopPolling() {
    if (poller != null) {
      poller.close();
      poller = null;
    }
  }

  private void measure(Entry entry) {
    Tags tags = Tags.of("source", entry.name, "kind", entry.kind);
    meters.add(
        Gauge.builder("cyclestream.source.failing", () -> entry.status.get().isFailing() ? 1 : 0)
            .description("1 while a source's newest attempt has failed")
            .tags(tags)
            .register(registry));
    meters.add(
        FunctionCounter.builder("cyclestream.source.errors", entry, it -> it.status.get().errors())
            .description("Attempts that failed")
            .tags(tags)
            .register(registry));
    meters.add(
        Gauge.builder(
                "cyclestream.source.last.success",
                () ->
                    Optional.ofNullable(entry.status.get().lastSuccess())
                        .map(Instant::getEpochSecond)
                        .orElse(0L))
            .description("When a source last succeeded, since 1970; 0 if it never has")
            .baseUnit("seconds")
            .tags(tags)
            .register(registry));
  }

  /** The topology waits for a missing topic in silence, which would hide a misspelt name. */
  private void lookForTopics() {
    TopicSources topics = pipeline.topicSources();
    if (topics.names().isEmpty()) {
      return;
    }
    try (Cluster cluster = new Cluster(pipeline.config())) {
      for (String topic : topics.names()) {
        if (cluster.partitions(topic).isPresent()) {
          topics.health().resumed(topic);
        } else {
          topics.health().stalled(topic, "There is no such topic. It will be read once it exists.");
        }
      }
    } catch (RuntimeException e) {
      LOG.debug("The sources' topics could not be looked up", e);
    }
  }
}
