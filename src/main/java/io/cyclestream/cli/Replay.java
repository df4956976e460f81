package io.cyclestream.cli;

import io.cyclestream.engine.Engine;
import io.cyclestream.engine.Engine.Settled;
import io.cyclestream.monitor.LoggedRelease;
import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.Outcome;
import io.cyclestream.monitor.ReleaseEffect;
import io.cyclestream.monitor.ReleaseId;
import io.cyclestream.monitor.ReleaseSize;
import io.cyclestream.monitor.Rules;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.prepare.Warnings;
import io.cyclestream.report.Failures;
import io.cyclestream.report.WarmUp;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.series.Text;
import io.cyclestream.series.Vintage;
import io.cyclestream.wire.AlertJson;
import io.cyclestream.wire.EstimateJson;
import io.cyclestream.wire.JsonTrees;
import io.cyclestream.wire.LoggedReleaseJson;
import io.cyclestream.wire.NowcastJson;
import io.cyclestream.wire.RejectJson;
import io.cyclestream.wire.ReleaseJson;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Applies releases as the service does, and prints one output topic's records as JSON lines. */
final class Replay {

  private record Rejected(int count, String firstReason) {}

  private final Engine engine;
  private final FileSeries series;
  private final OutputTopic topic;
  private final PrintWriter out;
  private final Map<String, Failures> failures = new LinkedHashMap<>();
  private final Map<String, Rejected> rejected = new LinkedHashMap<>();
  private final Map<String, Long> logged = new HashMap<>();
  private final Map<String, Settled> settled = new LinkedHashMap<>();

  Replay(Rules rules, FileSeries series, OutputTopic topic, PrintWriter out) {
    this.engine =
        new Engine(id -> needed(rules.ruleFor(id), topic), series.derivations(), this::failuresOf);
    this.series = series;
    this.topic = topic;
    this.out = out;
  }

  /** Applies releases that were published together, and then works out the derived series. */
  void apply(List<Release> together) {
    for (Release release : together) {
      try {
        ReleaseJson.checkSize(release.series(), release.observations().size());
        raiseOverdue(release);
        print(release.series(), engine.apply(release));
      } catch (Rejection e) {
        reject(release.series(), release, e);
      }
    }
    for (Settled run : engine.settle()) {
      Settled before = settled.put(run.id(), run);
      print(run.id(), run.outcome());
      Rejection rejection = run.rejection();
      if (rejection != null && (before == null || !reason(before).equals(reason(run)))) {
        reject(run.id(), null, rejection);
      }
    }
  }

  /** The last run of each derivation. */
  Map<String, Settled> settled() {
    return settled;
  }

  /** One line for each series that had a release rejected, unless rejects are what is printed. */
  List<String> errors() {
    return rejected.entrySet().stream().map(each -> error(each.getKey(), each.getValue())).toList();
  }

  /** Why the topic lacks records that the user may expect. */
  List<String> warnings() {
    List<String> lines = new ArrayList<>();
    for (Monitor monitor : engine.monitors()) {
      String id = monitor.id();
      monitor
          .paths()
          .forEach((label, path) -> WarmUp.warning(id, label, path).ifPresent(lines::add));
      if (!monitor.isEmpty()) {
        Warnings.of(monitor.prepared()).forEach(line -> lines.add(Text.quote(id) + ": " + line));
      }
      failuresOf(id).lines().forEach(line -> lines.add(Text.quote(id) + ": " + line));
    }
    List<SeriesRule> used = engine.monitors().stream().map(Monitor::rule).toList();
    if (topic == OutputTopic.ALERTS && used.stream().allMatch(rule -> rule.alerts().isEmpty())) {
      lines.add(
          "No alert rule applies. The defaults need the filter cf or hp; set others with --config.");
    }
    if (topic == OutputTopic.NOWCASTS && used.stream().noneMatch(SeriesRule::nowcast)) {
      lines.add("The configuration switches nowcasts off for these series.");
    }
    return lines.stream().distinct().toList();
  }

  /** A rule, less the work that the topic would not show. */
  private static SeriesRule needed(SeriesRule rule, OutputTopic topic) {
    return switch (topic) {
      case ESTIMATES, REJECTS -> rule.estimatesOnly();
      case ALERTS -> rule;
      case RELEASES -> rule.toBuilder().releaseLogKb(1).build();
      case NOWCASTS -> rule.toBuilder().alerts(List.of()).build();
    };
  }

  private Failures failuresOf(String id) {
    return failures.computeIfAbsent(id, key -> new Failures());
  }

  private void print(String id, Outcome outcome) {
    if (!series.isChosen(id)) {
      return;
    }
    if (topic == OutputTopic.ESTIMATES) {
      outcome.estimates().forEach(estimate -> print(EstimateJson.write(estimate)));
    } else if (topic == OutputTopic.ALERTS) {
      outcome.alerts().forEach(alert -> print(AlertJson.write(alert)));
    } else if (topic == OutputTopic.NOWCASTS && outcome.moved()) {
      engine.nowcast(id).ifPresent(nowcast -> print(NowcastJson.write(nowcast)));
    } else if (topic == OutputTopic.RELEASES && outcome.effect() != null) {
      print(engine.monitor(id), outcome.effect());
    }
  }

  private void print(Monitor monitor, ReleaseEffect effect) {
    ReleaseId id = new ReleaseId(0, monitor.id(), logged.merge(monitor.id(), 1L, Long::sum));
    LoggedRelease release = new LoggedRelease(id, monitor.timeline(), effect);
    print(JsonTrees.bytes(LoggedReleaseJson.of(release, ReleaseSize.of(effect, monitor))));
  }

  private static String reason(Settled run) {
    Rejection rejection = run.rejection();
    return rejection == null ? "" : String.valueOf(rejection.getMessage());
  }

  /** A file's only clock is its vintages, so a series is found late by its next one. */
  private void raiseOverdue(Release release) {
    Monitor monitor = engine.monitor(release.series());
    Vintage vintage = release.vintage();
    while (vintage != null
        && monitor
            .nextDue()
            .filter(due -> due.toEpochMilli() < vintage.stamp().epochMillis())
            .isPresent()) {
      print(release.series(), monitor.raiseOverdue());
    }
  }

  private void reject(String id, @Nullable Release release, Rejection rejection) {
    if (topic == OutputTopic.REJECTS) {
      print(
          RejectJson.write(
              rejection, id, null, release == null ? null : ReleaseJson.write(release)));
    } else {
      rejected.merge(
          id,
          new Rejected(1, String.valueOf(rejection.getMessage())),
          (earlier, next) -> new Rejected(earlier.count() + 1, earlier.firstReason()));
    }
  }

  private static String error(String id, Rejected rejected) {
    String what =
        rejected.count() == 1
            ? "1 release was rejected"
            : rejected.count() + " releases were rejected (see --topic rejects). The first";
    return Text.quote(id) + ": " + what + ": " + rejected.firstReason();
  }

  private void print(byte[] record) {
    out.print(new String(record, StandardCharsets.UTF_8));
    out.print('\n');
  }
}
