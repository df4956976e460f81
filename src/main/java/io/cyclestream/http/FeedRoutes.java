package io.cyclestream.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.http.events.EventSubscriber;
import io.cyclestream.http.events.EventSubscribers;
import io.cyclestream.http.events.RecentRecords;
import io.cyclestream.http.events.TopicFeed;
import io.cyclestream.query.QueryParameters;
import io.cyclestream.wire.JsonTrees;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.io.EndPoint;

/** What is answered from the output topics: recent alerts, rejects and revisions, and events. */
final class FeedRoutes implements AutoCloseable {
  private static final List<String> TOPICS =
      List.of("estimates", "alerts", "nowcasts", "rejects", EventSubscriber.CHANGES);
  private static final List<String> STATUSES =
      List.of("provisional", "confirmed", "retracted", "firing", "resolved");
  private static final int KEPT_BYTES = 4 << 20;

  private final Map<String, TopicFeed> feeds = new HashMap<>();
  private final EventSubscribers clients;

  /** {@code topicOf} gives the Kafka name of a topic such as {@code alerts}. */
  FeedRoutes(
      Supplier<Consumer<byte[], byte[]>> consumers,
      UnaryOperator<String> topicOf,
      EventSubscribers clients) {
    this.clients = clients;
    record Plan(String name, int backlog, Predicate<byte[]> worthKeeping) {}
    for (Plan plan :
        List.of(
            new Plan("estimates", 100_000, FeedRoutes::mayBeRevision),
            new Plan("alerts", 20_000, value -> true),
            new Plan("rejects", 4_000, value -> true),
            new Plan("nowcasts", 0, value -> false))) {
      RecentRecords recent = new RecentRecords(KEPT_BYTES, plan.worthKeeping());
      feeds.put(
          plan.name(),
          new TopicFeed(
              consumers,
              topicOf.apply(plan.name()),
              plan.backlog(),
              recent,
              clients.listenerOf(plan.name())));
    }
  }

  private static boolean mayBeRevision(byte[] estimate) {
    return new String(estimate, StandardCharsets.ISO_8859_1).contains("\"previous\":");
  }

  void alerts(Context context) throws InterruptedException {
    QueryParameters query =
        new QueryParameters(
            context.queryString(), List.of("series", "limit", "status", "historical"));
    Predicate<JsonNode> status = has("status", query.choice("status", "", STATUSES));
    Predicate<JsonNode> historical =
        has("historical", query.choice("historical", "", List.of("true", "false")));
    answer(context, query, "alerts", "alerts", status.and(historical));
  }

  void rejects(Context context) throws InterruptedException {
    answer(
        context,
        new QueryParameters(context.queryString(), List.of("series", "limit")),
        "rejects",
        "rejects",
        reject -> true);
  }

  void revisions(Context context) throws InterruptedException {
    QueryParameters query = new QueryParameters(context.queryString(), List.of("series", "limit"));
    answer(context, query, "estimates", "revisions", estimate -> estimate.has("previous"));
  }

  private void answer(
      Context context, QueryParameters query, String topic, String field, Predicate<JsonNode> fits)
      throws InterruptedException {
    int limit = query.number("limit", 100, 1, 1000);
    Predicate<JsonNode> wanted = fits.and(has("series", query.text("series", "")));
    Answers.json(
        context, JsonTrees.object().set(field, feed(topic).current().newest(limit, wanted)));
  }

  private static Predicate<JsonNode> has(String field, String value) {
    return record -> value.isEmpty() || record.path(field).asText().equals(value);
  }

  /** Serves server-sent events on the request's thread, until either side ends them. */
  void events(Context context) throws InterruptedException {
    QueryParameters query = new QueryParameters(context.queryString(), List.of("topics", "series"));
    Set<String> topics =
        Arrays.stream(query.text("topics", "estimates,alerts,nowcasts,rejects").split(",", -1))
            .map(name -> QueryParameters.checked("topics", name, TOPICS))
            .collect(Collectors.toSet());
    if (context.method().equals(HandlerType.HEAD)) {
      return;
    }
    List<TopicFeed> needed =
        topics.contains(EventSubscriber.CHANGES)
            ? List.copyOf(feeds.values())
            : topics.stream().map(this::feed).toList();
    Runnable wantAll = () -> needed.forEach(TopicFeed::want);
    wantAll.run();
    for (TopicFeed feed : needed) {
      feed.current();
    }
    EndPoint socket =
        ServletContextRequest.getServletContextRequest(context.req())
            .getConnectionMetaData()
            .getConnection()
            .getEndPoint();
    EventSubscriber subscriber = new EventSubscriber(topics, query.all("series"), socket::close);
    clients.join(subscriber);
    try {
      context.contentType("text/event-stream").header("X-Accel-Buffering", "no");
      subscriber.write(context.res().getOutputStream(), wantAll);
    } catch (IOException e) {
      socket.close();
    } finally {
      clients.leave(subscriber);
    }
  }

  private TopicFeed feed(String topic) {
    return Objects.requireNonNull(feeds.get(topic));
  }

  @Override
  public void close() {
    feeds.values().forEach(TopicFeed::close);
  }
}
