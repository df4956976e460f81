package io.cyclestream.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.derive.basket.Basket;
import io.cyclestream.monitor.Rules;
import io.cyclestream.series.Observation;
import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Text;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Vintages;
import io.cyclestream.service.Service;
import io.cyclestream.stream.client.Topics;
import io.cyclestream.wire.JsonTrees;
import io.cyclestream.wire.ReleaseJson;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** What the demo shows. All of it is read back from the output topics. */
final class DemoReport {
  private static final int MOST_ROWS = 20;

  private final Topics topics;
  private final Map<String, Series> sent = new LinkedHashMap<>();
  private final Map<String, JsonNode> newest = new LinkedHashMap<>();
  private final Map<String, JsonNode> nowcasts = new LinkedHashMap<>();
  private final List<Series> derived;
  private final List<JsonNode> alerts = new ArrayList<>();
  private long estimates;
  private long rejects;
  private String firstReason = "";

  DemoReport(Topics topics, List<Vintages> series, List<Vintages> derived) {
    this.topics = topics;
    series.forEach(each -> sent.put(each.id(), each.newest()));
    this.derived = derived.stream().map(Vintages::newest).toList();
    this.derived.forEach(each -> sent.put(each.id(), each));
  }

  /** Whether each derived series has come out with its last value, and with any nowcast of that. */
  boolean hasAllDerived(Rules rules) {
    return derived.stream()
        .allMatch(
            each -> {
              JsonNode estimate = newest.get(each.id());
              JsonNode nowcast = nowcasts.get(each.id());
              return estimate != null
                  && estimate.path("observed").asDouble() == each.value(each.last())
                  && (nowcast == null
                      ? !rules.ruleFor(each.id()).nowcast()
                      : nowcast.path("value").equals(estimate.path("value")));
            });
  }

  void add(ConsumerRecord<byte[], byte[]> record) {
    JsonNode json = parse(record);
    Series series = sent.get(text(json, "series"));
    if (series == null) {
      return;
    }
    if (record.topic().equals(topics.estimates())) {
      estimates++;
      if (text(json, "period").equals(series.timeline().format(series.last()))) {
        newest.put(series.id(), json);
      }
    } else if (record.topic().equals(topics.alerts())) {
      alerts.add(json);
    } else if (record.topic().equals(topics.nowcasts())) {
      nowcasts.put(series.id(), json);
    } else if (rejects++ == 0) {
      firstReason = text(json, "reason");
    }
  }

  /**
   * Prints the newest estimates, and the alerts of 2008 and 2020 or, for a user's file, the last.
   */
  void print(PrintWriter out, boolean bundled) {
    out.printf("%nThe newest of %,d estimates in %s:%n%n", estimates, topics.estimates());
    sent.keySet().stream()
        .map(newest::get)
        .filter(Objects::nonNull)
        .limit(MOST_ROWS)
        .forEach(estimate -> out.println(line(estimate)));
    if (newest.size() > MOST_ROWS) {
      out.printf("  and %,d more series%n", newest.size() - MOST_ROWS);
    }
    if (bundled) {
      out.println(
          "\n  GDPC1 to INDPRO are 100 log, so their cycles are percent of trend. UNRATE is in percent, and sahm is\n  its rise. us is the index of a basket of the three monthly series.");
    }
    List<JsonNode> shown =
        alerts.stream()
            .filter(alert -> !bundled || isOfRecentRecession(alert))
            .sorted(Comparator.comparing(this::known))
            .toList();
    if (!shown.isEmpty()) {
      out.printf(
          "%n%s, of %,d in %s:%n%n",
          bundled ? "Alerts of 2008 and 2020" : "The last alerts", alerts.size(), topics.alerts());
      shown.stream()
          .skip(Math.max(0, shown.size() - MOST_ROWS))
          .forEach(alert -> out.println(alertLine(alert)));
    }
    nowcasts.values().forEach(nowcast -> printTarget(out, nowcast));
    if (rejects > 0) {
      out.printf(
          "%n%,d records are in %s. The first: %s%n", rejects, topics.rejects(), firstReason);
    }
  }

  /** Prints a line that sends the next period of the first series. */
  void invite(PrintWriter out, Service service) {
    Series series = sent.values().iterator().next();
    Observation next =
        new Observation(series.timeline().stamp(series.last() + 1), series.value(series.last()));
    byte[] record =
        ReleaseJson.write(new Release(series.id(), series.frequency(), null, false, List.of(next)));
    out.printf(
        "%nSend a value of your own from another terminal, and its estimate will appear here:%n%n  echo %s | %s send - --bootstrap-servers %s%n%n",
        shellWord(new String(record, StandardCharsets.UTF_8)),
        shellWord(System.getProperty("cyclestream.command", "cyclestream")),
        shellWord(service.config().kafka().servers()));
    out.println("The dashboard is at " + service.address() + ". Ctrl-C stops the demo.");
  }

  /** Prints a record that came after the replay. */
  void announce(PrintWriter out, ConsumerRecord<byte[], byte[]> record) {
    JsonNode json = parse(record);
    if (record.topic().equals(topics.estimates())) {
      out.println(line(json) + "  (" + text(json, "kind") + ")");
    } else if (record.topic().equals(topics.alerts())) {
      out.println(alertLine(json));
    } else if (record.topic().equals(topics.nowcasts())) {
      printTarget(out, json);
    } else {
      out.println("  Rejected: " + text(json, "reason"));
    }
  }

  private static void printTarget(PrintWriter out, JsonNode nowcast) {
    JsonNode next = nowcast.at("/target/0");
    if (!next.isMissingNode()) {
      out.printf(
          "%nThe basket %s expects %s to grow by %.1f%% a year in %s, and from %.1f%% to %.1f%% nine times in ten.%n",
          text(nowcast, "series"),
          text(next, "series"),
          next.path("growth").asDouble(),
          text(next, "period"),
          next.path("low").asDouble(),
          next.path("high").asDouble());
    }
  }

  /** When the period ended in which an alert was detected, so that frequencies sort together. */
  private Instant known(JsonNode alert) {
    Timeline timeline = Objects.requireNonNull(sent.get(text(alert, "series"))).timeline();
    long period = timeline.period(Stamp.parse(text(alert, "detected")).orElseThrow());
    return timeline.hasDates() ? timeline.start(period + 1) : Instant.ofEpochMilli(period);
  }

  private static boolean isOfRecentRecession(JsonNode alert) {
    return text(alert, "detected").matches("(2008|2020).*")
        && (text(alert, "series").matches("GDPC1|PAYEMS|UNRATE|sahm")
            || text(alert, "rule").equals(Basket.RECESSION))
        && text(alert, "status").matches("firing|provisional");
  }

  private static String line(JsonNode estimate) {
    StringBuilder line =
        new StringBuilder(
            "  %-10s %-8s".formatted(text(estimate, "series"), text(estimate, "period")));
    JsonNode filters = estimate.path("filters");
    filters.properties().stream()
        .limit(1)
        .forEach(
            filter ->
                line.append(
                    " %s trend %8.2f, cycle"
                        .formatted(
                            Text.printable(filter.getKey()),
                            filter.getValue().path("trend").asDouble())));
    boolean first = true;
    for (Map.Entry<String, JsonNode> filter : filters.properties()) {
      line.append(first ? "" : "   " + Text.printable(filter.getKey()) + " cycle");
      line.append(" %+6.2f".formatted(filter.getValue().path("cycle").asDouble()));
      first = false;
    }
    return line.toString();
  }

  private static String alertLine(JsonNode alert) {
    return "  %-8s %s".formatted(text(alert, "detected"), text(alert, "message"));
  }

  private static String shellWord(String word) {
    return word.matches("[\\w./:,-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  private static String text(JsonNode json, String field) {
    return Text.printable(json.path(field).asText());
  }

  private static JsonNode parse(ConsumerRecord<byte[], byte[]> record) {
    try {
      return JsonTrees.MAPPER.readTree(record.value() == null ? new byte[0] : record.value());
    } catch (IOException e) {
      throw new UncheckedIOException("A record of " + record.topic() + " is not JSON.", e);
    }
  }
}
