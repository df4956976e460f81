package io.cyclestream.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.config.HttpSettings;
import io.cyclestream.stream.Pipeline;
import io.cyclestream.wire.JsonTrees;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.compression.Gzip;
import io.javalin.config.JavalinConfig;
import io.javalin.config.SizeUnit;
import io.javalin.util.JavalinException;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** The HTTP server. It takes its port first, and is given a pipeline later. */
public final class WebServer implements AutoCloseable {
  private static final int REQUEST_THREADS = 200;

  private final HttpSettings settings;

  private final AtomicReference<Optional<ApiComponents>> service =
      new AtomicReference<>(Optional.empty());
  private final Javalin server;

  private WebServer(HttpSettings settings) {
    this.settings = settings;

    server = Javalin.create(this::configure);
  }

  /**
   * Starts to listen. Until {@link #attach}, only the dashboard's files and the probes answer.
   *
   * @throws IllegalStateException if the address cannot be had
   */
  public static WebServer bind(HttpSettings settings) {
    WebServer web = new WebServer(settings);
    try {
      web.server.start(settings.host(), settings.port());
      return web;
    } catch (JavalinException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new IllegalStateException(
          "HTTP cannot listen on %s:%d: %s. Choose another --port or --host."
              .formatted(settings.host(), settings.port(), cause.getMessage()),
          e);
    }
  }

  /**
   * Serves a pipeline's series.
   *
   * @param sources tells how the sources fare
   * @return what to close before the pipeline
   */
  public AutoCloseable attach(
      Pipeline pipeline,
      Supplier<JsonNode> sources,
      Supplier<ObjectNode> reload,
      PrometheusMeterRegistry meters) {
    service.set(Optional.of(new ApiComponents(settings, pipeline, sources, reload, meters)));
    return this::detach;
  }

  /** The dashboard's URL on this machine. */
  public String address() {
    return "http://"
        + (settings.listensEverywhere() ? "localhost" : settings.host())
        + ":"
        + server.port();
  }

  /** The host:port at which other instances reach this one. */
  public String advertised() {
    return settings.advertised(server.port());
  }

  @Override
  public void close() {
    detach();
    server.stop();
  }

  private void detach() {
    service.getAndSet(Optional.empty()).ifPresent(ApiComponents::close);
  }

  private void configure(JavalinConfig config) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.prefer405over404 = true;
    config.http.compressionStrategy = new CompressionStrategy(null, new Gzip(1), null);
    config.jetty.multipartConfig.maxTotalRequestSize(settings.maxBodyBytes(), SizeUnit.BYTES);
    config.jetty.multipartConfig.maxInMemoryFileSize(settings.maxBodyBytes(), SizeUnit.BYTES);

    // Each client of the event stream holds a thread.
    QueuedThreadPool threads =
        new QueuedThreadPool(REQUEST_THREADS + settings.maxEventClients(), 4);
    threads.setName("cyclestream-http");
    threads.setStopTimeout(1000);
    config.jetty.threadPool = threads;

    // An id may hold any character. No path is taken for a file's or decides on access, so the
    // encodings that Jetty holds to be ambiguous are harmless here.
    config.jetty.modifyHttpConfiguration(http -> http.setUriCompliance(UriCompliance.UNSAFE));
    config.jetty.modifyServletContextHandler(
        handler -> handler.getServletHandler().setDecodeAmbiguousURIs(true));
    config.jetty.modifyServer(jetty -> jetty.setErrorHandler(WebServer::refuse));
    new Routes(new Guard(settings), service::get).addTo(config.routes);
  }

  /** Answers a request that is too malformed to reach a route. */
  private static boolean refuse(Request request, Response response, Callback done) {
    Problem problem =
        new Problem(
            response.getStatus(),
            "This is not a request that can be read. Ids must be percent-encoded UTF-8.");
    response.getHeaders().put("Content-Type", Problem.TYPE);
    response.write(true, ByteBuffer.wrap(JsonTrees.bytes(problem.body())), done);
    return true;
  }
}
