package io.cyclestream.bench;

import io.cyclestream.filter.Filters;
import io.cyclestream.monitor.Estimate;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.series.Cause;
import io.cyclestream.series.Observation;
import io.cyclestream.series.Release;
import io.cyclestream.stream.client.Topics;
import io.cyclestream.wire.EstimateJson;
import io.cyclestream.wire.ReleaseJson;
import java.util.List;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;

/**
 * The topology to beat. It has no store and runs no filter: it parses each record as the service
 * does, and writes one of an estimate's shape and size, with numbers that mean nothing.
 */
final class Baseline extends ContextualProcessor<String, byte[], String, byte[]> {
  private static final List<String> LABELS = List.copyOf(SeriesRule.defaults().filters().keySet());

  private final int[] warmUps =
      LABELS.stream()
          .mapToInt(spec -> Filters.parse(spec, Workload.MONTHS.frequency()).warmUp())
          .toArray();

  static Topology topology(Topics topics) {
    String source = topics.observations();
    return new Topology()
        .addSource(source, new StringDeserializer(), new ByteArrayDeserializer(), source)
        .addProcessor("baseline", Baseline::new, source)
        .addSink(
            "sink",
            topics.estimates(),
            new StringSerializer(),
            new ByteArraySerializer(),
            "baseline");
  }

  @Override
  public void process(Record<String, byte[]> record) {
    Release release = ReleaseJson.read(record.key(), record.value()).release();
    Observation observation = release.observations().get(0);
    long period = Workload.MONTHS.period(observation.period());
    double value = observation.value();
    double[] cycles = new double[warmUps.length];
    for (int i = 0; i < cycles.length; i++) {
      cycles[i] = period - Workload.FIRST + 1 < warmUps[i] ? Double.NaN : value / (331 + i) - 2;
    }
    Estimate estimate =
        new Estimate(
            release.series(),
            Workload.MONTHS,
            period,
            null,
            Estimate.Kind.NEW,
            Cause.NEW,
            value,
            Double.NaN,
            Double.NaN,
            value,
            false,
            null,
            LABELS,
            cycles);
    context().forward(record.withValue(EstimateJson.write(estimate)));
  }
}
