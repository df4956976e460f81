package io.cyclestream.stream.source;

import io.cyclestream.ingest.SourceException;
import io.cyclestream.ingest.mapping.TopicSource;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.wire.Origin;
import io.cyclestream.wire.RejectJson;
import io.cyclestream.wire.ReleaseJson;
import java.time.Duration;
import java.util.function.Consumer;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Turns users' records into releases. One whose schema cannot be had waits in the store, with all
 * that follow it in its partition, and the thread goes on with other work.
 */
final class MappingProcessor implements Processor<byte[], byte[], String, byte[]> {
  private static final Duration TICK = Duration.ofMillis(500);
  private static final long TICK_NANOS = Duration.ofMillis(200).toNanos();

  private final TopicSources sources;
  private final Sinks sinks;
  private @Nullable Task task;

  /**
   * The nodes that take what it gives.
   *
   * @param counter is told of each rejection
   */
  record Sinks(String releases, String rejects, Consumer<Rejection.Code> counter) {}

  MappingProcessor(TopicSources sources, Sinks sinks) {
    this.sources = sources;
    this.sinks = sinks;
  }

  @Override
  public void init(ProcessorContext<String, byte[]> context) {
    close();
    task = new Task(context);
    if (!task.store.waiting().isEmpty()) {
      task.startTicking();
    }
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    if (task != null) {
      SourceRecord.read(record.value()).ifPresent(task::accept);
    }
  }

  @Override
  public void close() {
    if (task != null) {
      task.store.waiting().forEach(sources.health()::resumed);
      task.stopTicking();
      task = null;
    }
  }

  private final class Task {
    private final ProcessorContext<String, byte[]> context;
    private final SourceStore store;
    private @Nullable Cancellable ticker;

    Task(ProcessorContext<String, byte[]> context) {
      this.context = context;
      this.store = new SourceStore(context.getStateStore(SourceStore.NAME));
    }

    void accept(SourceRecord record) {
      TopicSource source = sources.of(record.origin().topic());
      if (source != null
          && store.advance(record, source.fingerprint())
          && (store.hasWaiting(record.partition()) || !map(record))) {
        store.add(record);
        startTicking();
      }
    }

    /** False if the record has to wait. */
    private boolean map(SourceRecord record) {
      TopicSource source = sources.of(record.origin().topic());
      if (record.isCut()) {
        String reason =
            "The record has %d bytes. The limit is %d, or the mapping topic's max.message.bytes.";
        reject(
            new Rejection(
                Rejection.Code.TOO_LARGE, reason.formatted(record.size(), ReleaseJson.LARGEST)),
            record);
      } else if (source != null) {
        try {
          source.read(
              record.key(),
              record.schemaHeader(),
              record.value(),
              release -> forward(release, record),
              rejection -> reject(rejection, record));
        } catch (SourceException e) {
          sources.health().stalled(record.partition(), String.valueOf(e.getMessage()));
          return false;
        }
      }
      return true;
    }

    private void forward(Release release, SourceRecord from) {
      Record<String, byte[]> record =
          new Record<>(release.series(), ReleaseJson.write(release), from.timestamp());
      record.headers().add(Origin.HEADER, from.origin().header(""));
      context.forward(record, sinks.releases);
      sources.health().mapped(from.origin().topic());
    }

    private void reject(Rejection rejection, SourceRecord from) {
      byte[] json = RejectJson.write(rejection, null, from.origin(), from.value());
      context.forward(
          new Record<String, byte[]>(null, json, context.currentSystemTimeMs()), sinks.rejects);
      sinks.counter.accept(rejection.code());
      sources.health().rejected(from.origin().topic(), rejection);
    }

    private void tick(long now) {
      for (String partition : store.waiting()) {
        long deadline = System.nanoTime() + TICK_NANOS;
        while (store.hasWaiting(partition)
            && System.nanoTime() < deadline
            && map(store.first(partition))) {
          store.removeFirst(partition);
          sources.health().resumed(partition);
        }
      }
      if (store.waiting().isEmpty()) {
        stopTicking();
      }
    }

    void startTicking() {
      if (ticker == null) {
        ticker = context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
      }
    }

    void stopTicking() {
      if (ticker != null) {
        ticker.cancel();
        ticker = null;
      }
    }
  }
}
