package io.cyclestream.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.config.NotifySettings;
import io.cyclestream.http.events.EventSubscriber;
import io.cyclestream.http.events.EventSubscribers;
import io.cyclestream.http.events.RecentRecords;
import io.cyclestream.http.events.TopicFeed;
import io.cyclestream.query.OverviewRows;
import io.cyclestream.query.QueryParameters;
import io.cyclestream.query.RecordSearch;
import io.cyclestream.series.Rejection;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.io.EndPoint;

/** What is answered from the output topics: recent alerts, rejects and revisions, and events. */
final class FeedRoutes implements AutoCloseable {
  private static final List<String> TOPICS =
      List.of("estimates", "alerts", "nowcasts", "rejects", EventSubscriber.CHANGES);
  private static final List<String> STATUSES =
      List.of("provisional", "confirmed", "retracted", "firing", "resolved");
  private static final List<String> BOOLEANS = List.of("true", "false");
  private static final Map<String, List<String>> ALERT_FIELDS =
      Map.of(
          "status",
          STATUSES,
          "historical",
          BOOLEANS,
          "rule",
          NotifySettings.RULES,
          "cause",
          List.of("new", "revision", "rule"));
  private static final Map<String, List<String>> REJECT_FIELDS =
      Map.of("code", Stream.of(Rejection.Code.values()).map(String::valueOf).toList());
  private static final int KEPT_BYTES = 8 << 20;
  private static final Duration LINGER = Duration.ofMinutes(1);

  /** Alerts are few and their backlog long, so that feed is kept running. */
  private static final Duration FOR_GOOD = Duration.ofDays(36_500);

  private final Map<String, TopicFeed> feeds = new HashMap<>();
  private final EventSubscribers clients;
  private final Instances instances;
  private final OverviewRows overview;

  /** {@code topicOf} gives the Kafka name of a topic such as {@code alerts}. */
  FeedRoutes(
      Supplier<Consumer<byte[], byte[]>> consumers,
      UnaryOperator<String> topicOf,
      EventSubscribers clients,
      Instances instances,
      OverviewRows overview) {
    this.instances = instances;
    this.overview = overview;
    this.clients = clients;
    record Plan(String name, int backlog, Duration linger, ToIntFunction<byte[]> groupOf) {}
    for (Plan plan :
        List.of(
            new Plan(
                "estimates",
                100_000,
                LINGER,
                value -> holds(value, "\"previous\":") ? 0 : RecentRecords.NONE),
            new Plan(
                "alerts",
                1_000_000,
                FOR_GOOD,
                value -> holds(value, "\"historical\":true") ? 1 : 0),
            new Plan("rejects", 20_000, LINGER, value -> 0),
            new Plan("nowcasts", 0, LINGER, value -> RecentRecords.NONE))) {
      RecentRecords recent = new RecentRecords(KEPT_BYTES, plan.groupOf());
      feeds.put(
          plan.name(),
          new TopicFeed(
              consumers,
              topicOf.apply(plan.name()),
              plan.backlog(),
              plan.linger(),
              recent,
              clients.listenerOf(plan.name())));
    }
  }

  private static boolean holds(byte[] record, String ascii) {
    return new String(record, StandardCharsets.ISO_8859_1).contains(ascii);
  }

  void alerts(Context context) throws InterruptedException {
    QueryParameters query =
        query(context, Stream.concat(ALERT_FIELDS.keySet().stream(), Stream.of("open")).toList());
    RecordSearch search = RecordSearch.of(query, ALERT_FIELDS, instances.locator().rules());
    if (!query.flag("open")) {
      Answers.json(context, search.page("alerts", feed("alerts").current().newest()));
      return;
    }
    Collection<JsonNode> shares =
        instances
            .gather(
                context,
                () -> overview.openAlerts(search.fits(), search.offset() + search.limit() + 1))
            .values();
    if (!shares.isEmpty()) {
      Stream<JsonNode> open = shares.stream().flatMap(share -> share.path("alerts").valueStream());
      Answers.json(
          context,
          search.page("alerts", open.sorted(Comparator.comparing(RecordSearch::time).reversed())));
    }
  }

  void rejects(Context context) throws InterruptedException {
    RecordSearch search =
        RecordSearch.of(
            query(context, REJECT_FIELDS.keySet()), REJECT_FIELDS, instances.locator().rules());
    Answers.json(context, search.page("rejects", feed("rejects").current().newest()));
  }

  void revisions(Context context) throws InterruptedException {
    RecordSearch search =
        RecordSearch.of(query(context, List.of()), Map.of(), instances.locator().rules());
    Answers.json(
        context,
        search.page(
            "revisions",
            feed("estimates").current().newest().filter(estimate -> estimate.has("previous"))));
  }

  private static QueryParameters query(Context context, Collection<String> more) {
    return new QueryParameters(context.queryString(), RecordSearch.parameters(more));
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
