package io.cyclestream.http;

import static io.javalin.http.HandlerType.DELETE;
import static io.javalin.http.HandlerType.GET;
import static io.javalin.http.HandlerType.HEAD;
import static io.javalin.http.HandlerType.POST;

import io.cyclestream.query.QueryFailure;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import io.cyclestream.stream.SeriesLocator;
import io.cyclestream.stream.store.StoreException;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What each path leads to, and what every answer has in common. */
final class Routes {
  private static final Logger LOG = LoggerFactory.getLogger(Routes.class);

  private static final String EVENTS = "/api/v1/events";

  /** What needs a pipeline and passes the guard. In a path, {@code <series>} may hold slashes. */
  static final List<Route> API =
      List.of(
          new Route(POST, "/api/v1/observations", it -> it.writes::post),
          new Route(GET, "/api/v1/series", it -> it.lists::list),
          new Route(DELETE, "/api/v1/series", it -> it.lists::delete),
          new Route(GET, "/api/v1/ids", it -> it.lists::ids),
          new Route(GET, "/api/v1/baskets", it -> it.lists::baskets),
          new Route(GET, "/api/v1/export", it -> it.lists::export),
          new Route(GET, "/api/v1/series/<series>", it -> it.series::get),
          new Route(DELETE, "/api/v1/series/<series>", it -> it.writes::delete),
          new Route(GET, "/api/v1/releases", it -> it.releases::list),
          new Route(GET, "/api/v1/releases/<release>", it -> it.releases::get),
          new Route(POST, "/api/v1/releases/<release>/undo", it -> it.releases::undo),
          new Route(GET, "/api/v1/alerts", it -> it.feeds::alerts),
          new Route(GET, "/api/v1/rejects", it -> it.feeds::rejects),
          new Route(GET, "/api/v1/revisions", it -> it.feeds::revisions),
          new Route(GET, "/api/v1/sources", it -> it.sources),
          new Route(GET, WarningRoutes.PATH, it -> it.warnings::list),
          new Route(GET, EVENTS, it -> it.feeds::events),
          new Route(POST, "/api/v1/config/reload", it -> it.reload),
          new Route(GET, "/metrics", it -> it.metrics::scrape));

  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
              + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
          "X-Content-Type-Options",
          "nosniff",
          "Cross-Origin-Resource-Policy",
          "same-origin",
          "Referrer-Policy",
          "same-origin",
          "Cache-Control",
          "no-store");

  record Route(HandlerType method, String path, Function<ApiComponents, Action> action) {}

  @FunctionalInterface
  interface Action {
    void run(Context context) throws IOException, InterruptedException;
  }

  private final Guard guard;
  private final Supplier<Optional<ApiComponents>> service;

  /** There is no service until the pipeline has been made. */
  Routes(Guard guard, Supplier<Optional<ApiComponents>> service) {
    this.guard = guard;
    this.service = service;
  }

  void addTo(RoutesConfig routes) {
    routes.before(context -> HEADERS.forEach(context::header));
    for (String path : List.of("/", "/assets/{file}", Assets.DESCRIPTION)) {
      routes.get(path, Assets::serve);
    }
    for (HandlerType method : List.of(GET, HEAD)) {
      routes.addHttpHandler(method, "/healthz", this::health);
      routes.addHttpHandler(method, "/readyz", this::readiness);
    }
    for (Route route : API) {
      routes.addHttpHandler(route.method(), route.path(), context -> serve(route, context));
      // Left to itself, Javalin answers 200 to any HEAD.
      if (route.method().equals(GET)) {
        routes.head(route.path(), context -> serve(route, context));
      }
    }
    routes.exception(HttpResponseException.class, (e, context) -> problemOf(e).answer(context));
    routes.exception(Exception.class, (e, context) -> problemOf(e).answer(context));
  }

  private void health(Context context) {
    if (!service.get().map(running -> running.pipeline.isAlive()).orElse(true)) {
      throw new Problem(503, "The stream has stopped. The log says why.");
    }
    context.result("ok\n");
  }

  private void readiness(Context context) {
    if (!service.get().map(running -> running.pipeline.isReady()).orElse(false)) {
      throw Problem.rebalancing();
    }
    context.result("ok\n");
  }

  private void serve(Route route, Context context) {
    long began = System.nanoTime();
    Optional<ApiComponents> running = service.get();
    try {
      guard.check(context::header, !route.method().equals(GET));
      route.action().apply(running.orElseThrow(Problem::rebalancing)).run(context);
    } catch (IOException | InterruptedException | RuntimeException e) {
      Problem problem = problemOf(e);
      boolean eventSource = String.valueOf(context.header("Accept")).contains("text/event-stream");
      if (route.path().equals(EVENTS)
          && problem.status() == 503
          && (eventSource || running.isEmpty())) {
        // A browser connects again after a stream that ends, but never after an error.
        context
            .contentType("text/event-stream")
            .result("retry: 2000\n: " + problem.getMessage() + "\n\n");
      } else {
        problem.answer(context);
      }
    }
    running.ifPresent(
        it ->
            it.metrics.served(
                route.method().name() + " " + route.path(),
                context.statusCode(),
                System.nanoTime() - began));
  }

  private static Problem problemOf(Exception e) {
    if (e instanceof Problem problem) {
      return problem;
    } else if (e instanceof QueryFailure failure) {
      int status =
          switch (failure.reason()) {
            case NOT_FOUND -> 404;
            case UNAVAILABLE -> 503;
            case TOO_SLOW -> 504;
          };
      return new Problem(status, String.valueOf(e.getMessage()));
    } else if (e instanceof BadInputException) {
      return new Problem(400, String.valueOf(e.getMessage())).from(e);
    } else if (e instanceof SeriesLocator.NotReady || e instanceof InvalidStateStoreException) {
      return Problem.rebalancing();
    } else if (e instanceof SeriesLocator.SetAside) {
      return new Problem(409, String.valueOf(e.getMessage()));
    } else if (e instanceof StoreException stored && stored.isDamage()) {
      return new Problem(503, e.getMessage() + " If the series was being written, try again.");
    } else if (e instanceof InterruptedException) {
      return Problem.stopping();
    } else if (e instanceof IOException) {
      return new Problem(400, "The request's body ended early, or was too slow in coming.");
    } else if (e instanceof HttpResponseException refusal) {
      return new Problem(
          refusal.getStatus(),
          "No operation has this method and path. See " + Assets.DESCRIPTION + ".");
    }
    LOG.error("A request failed: {}", Text.printable(e.toString()));
    LOG.debug("It failed here", e);
    return new Problem(500, "The request failed. The service's log says why.");
  }
}
