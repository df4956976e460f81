package io.cyclestream.http;

import io.cyclestream.config.HttpSettings;
import io.cyclestream.stream.Pipeline;
import io.cyclestream.stream.client.Warning;
import io.javalin.http.Context;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmHeapPressureMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Adds the JVM's and the server's meters to the stream's, and offers all to Prometheus. */
final class Metrics implements AutoCloseable {
  private final PrometheusMeterRegistry meters;
  private final CycleGauges cycles;
  private final JvmGcMetrics collections = new JvmGcMetrics();
  private final JvmHeapPressureMetrics pressure = new JvmHeapPressureMetrics();

  Metrics(Pipeline pipeline, HttpSettings settings, PrometheusMeterRegistry meters) {
    this.meters = meters;
    cycles = new CycleGauges(pipeline.locator(), settings, meters);
    List.of(
            collections,
            pressure,
            new JvmMemoryMetrics(),
            new JvmThreadMetrics(),
            new ProcessorMetrics(),
            new UptimeMetrics(),
            new FileDescriptorMetrics())
        .forEach(binder -> binder.bindTo(meters));
    Gauge.builder("cyclestream.ready", () -> pipeline.isReady() ? 1 : 0)
        .description("1 while this instance is processing records")
        .register(meters);
    Gauge.builder("cyclestream.stalled", () -> pipeline.stalledFor().toSeconds())
        .description("How long a stream thread has had neither a record nor an answer from Kafka")
        .baseUnit("seconds")
        .register(meters);
    Gauge.builder("cyclestream.warnings", () -> pipeline.warnings().all().size())
        .description("Warnings that stand on this instance")
        .register(meters);
    Gauge.builder(
            "cyclestream.series.set.aside",
            () -> pipeline.warnings().all().stream().filter(Warning::stopsSeries).count())
        .description("Series that are damaged or frozen")
        .register(meters);
  }

  /** The route is its pattern, so that no label holds a client's text. */
  void served(String route, int status, long nanos) {
    Timer.builder("cyclestream.http.requests")
        .description("Requests of the API")
        .tags("route", route, "status", Integer.toString(status))
        .register(meters)
        .record(nanos, TimeUnit.NANOSECONDS);
  }

  void scrape(Context context) {
    cycles.update();
    context.contentType("text/plain; version=0.0.4; charset=utf-8").result(meters.scrape());
  }

  @Override
  public void close() {
    collections.close();
    pressure.close();
  }
}
