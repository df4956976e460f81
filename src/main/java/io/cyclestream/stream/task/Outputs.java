package io.cyclestream.stream.task;

import io.cyclestream.alert.Alert;
import io.cyclestream.monitor.Estimate;
import io.cyclestream.monitor.Outcome;
import io.cyclestream.nowcast.Nowcast;
import io.cyclestream.series.Rejection;
import io.cyclestream.stream.client.SizeLimits;
import io.cyclestream.stream.client.Topics;
import io.cyclestream.stream.store.InputRecord;
import io.cyclestream.wire.AlertJson;
import io.cyclestream.wire.EstimateJson;
import io.cyclestream.wire.NowcastJson;
import io.cyclestream.wire.Origin;
import io.cyclestream.wire.RejectJson;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Writes to the output topics. Each topic's sink node has the topic's name. */
final class Outputs {
  private static final int LARGEST_SNAPSHOT = 256 * 1024;

  private final ProcessorContext<String, Object> context;
  private final Meters meters;
  private final SizeLimits limits;
  private final String changelog;
  private final String estimates;
  private final String alerts;
  private final String nowcasts;
  private final String rejects;
  private final String rerouted;

  Outputs(ProcessorContext<String, Object> context, TopologyContext topologyContext) {
    this.context = context;
    this.meters = topologyContext.meters;
    this.limits = new SizeLimits(topologyContext.lookup);
    this.changelog = Topics.changelogOf(context.applicationId());
    this.estimates = topologyContext.topics.estimates();
    this.alerts = topologyContext.topics.alerts();
    this.nowcasts = topologyContext.topics.nowcasts();
    this.rejects = topologyContext.topics.rejects();
    this.rerouted = topologyContext.topics.rerouted();
  }

  void publish(String series, Outcome outcome) {
    for (Estimate estimate : outcome.estimates()) {
      send(estimates, series, EstimateJson.write(estimate));
    }
    for (Alert alert : outcome.alerts()) {
      meters.alert(alert);
      send(alerts, series, AlertJson.write(alert));
    }
  }

  /** Publishes a nowcast; null removes the series from the compacted topic. */
  void nowcast(String series, @Nullable Nowcast nowcast) {
    byte[] json = nowcast == null ? null : NowcastJson.write(nowcast);
    boolean fits = tooLargeFor(nowcasts, json) == null;
    send(nowcasts, series, fits ? json : null);
    if (!fits) {
      String reason =
          "The nowcast is too large for %s. Lower horizon in the series' rule, or raise the topic's max.message.bytes."
              .formatted(nowcasts);
      reject(new Rejection(Rejection.Code.TOO_LARGE, reason), series, null, null);
    }
  }

  /** Why a value cannot be written to a topic; null if it can. */
  @Nullable Rejection tooLargeFor(String topic, byte @Nullable [] value) {
    return limits.refusal(topic, value);
  }

  /** Whether a record can be kept in the store. If not, it is rejected. */
  boolean admitToStore(InputRecord input) {
    Rejection tooLarge = tooLargeFor(changelog, input.json());
    if (tooLarge != null) {
      reject(tooLarge, input.series(), input.origin(), input.json());
    }
    return tooLarge == null;
  }

  /** Whether a snapshot is small enough for the store. A series can do without one. */
  boolean admitSnapshot(byte[] snapshot) {
    return snapshot.length <= LARGEST_SNAPSHOT && limits.fitsKnownLimit(changelog, snapshot);
  }

  void reject(
      Rejection rejection,
      @Nullable String series,
      @Nullable Origin origin,
      byte @Nullable [] record) {
    meters.reject(rejection.code());
    send(rejects, series, RejectJson.write(rejection, series, origin, record));
  }

  /** Sends bytes to the partition of a series, under one of {@link DerivedTraffic}'s headers. */
  void derivedTraffic(String header, String series, byte[] bytes) {
    Record<String, Object> record = new Record<>(series, bytes, now());
    record.headers().add(header, new byte[0]);
    context.forward(record, rerouted);
  }

  /** The time of processing. */
  long now() {
    return context.currentSystemTimeMs();
  }

  /** Outputs bear the time of processing: an input's own could put them past retention at once. */
  private void send(String topic, @Nullable String key, byte @Nullable [] json) {
    context.forward(new Record<String, Object>(key, json, now()), topic);
  }
}
