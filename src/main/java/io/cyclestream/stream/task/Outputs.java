package io.cyclestream.stream.task;

import io.cyclestream.alert.Alert;
import io.cyclestream.monitor.Estimate;
import io.cyclestream.monitor.Outcome;
import io.cyclestream.nowcast.Nowcast;
import io.cyclestream.series.Rejection;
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
  private final ProcessorContext<String, Object> context;
  private final Meters meters;
  private final String estimates;
  private final String alerts;
  private final String nowcasts;
  private final String rejects;

  Outputs(ProcessorContext<String, Object> context, TopologyContext topologyContext) {
    this.context = context;
    this.meters = topologyContext.meters;
    this.estimates = topologyContext.topics.estimates();
    this.alerts = topologyContext.topics.alerts();
    this.nowcasts = topologyContext.topics.nowcasts();
    this.rejects = topologyContext.topics.rejects();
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
    send(nowcasts, series, nowcast == null ? null : NowcastJson.write(nowcast));
  }

  void reject(
      Rejection rejection,
      @Nullable String series,
      @Nullable Origin origin,
      byte @Nullable [] record) {
    meters.reject(rejection.code());
    send(rejects, series, RejectJson.write(rejection, series, origin, record));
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
