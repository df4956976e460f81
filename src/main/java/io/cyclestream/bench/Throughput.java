package io.cyclestream.bench;

import io.cyclestream.bench.Contender.Run;
import io.cyclestream.bench.Workload.Change;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The parts that compare rates. Contenders take turns, since a machine's speed drifts. */
final class Throughput {
  private static final String ESTIMATES_ONLY = "series: [{alerts: [], nowcast: false}]";
  private static final String SMALL_CACHE = "cache-mb: 1";
  private static final String NO_LOG = "series: [{release-log-kb: 0}]";
  private static final int FORTY_YEARS = 480;

  private final Contenders contenders;
  private final Size size;
  private final Figures figures;
  private final @Nullable Build other;

  Throughput(Contenders contenders, Size size, Figures figures, @Nullable Build other) {
    this.contenders = contenders;
    this.size = size;
    this.figures = figures;
    this.other = other;
  }

  void appends() {
    Turns turns = new Turns();
    if (other != null) {
      turns.add("other_estimates_only", appending(other, ESTIMATES_ONLY));
    }
    // Each runs next to those that it is compared with, as far as it can.
    turns.add("estimates_only", appending(Build.THIS, ESTIMATES_ONLY));
    turns.add("baseline", appending(Build.BASELINE, ""));
    turns.add("all_outputs", appending(Build.THIS, ""));
    if (other != null) {
      turns.add("other_all_outputs", appending(other, ""));
    }
    turns.take(size.warm(), size.rounds());
    turns.ratio(
        "throughput_ratio", "Estimates only, over the baseline", "estimates_only", "baseline");
    turns.ratio(
        "throughput_ratio_all_outputs",
        "With alerts and nowcasts, over the baseline",
        "all_outputs",
        "baseline");
    turns.overOther("estimates_only", "Estimates only");
    turns.overOther("all_outputs", "With alerts and nowcasts");
    figures.number("series", size.series());
    figures.number("periods", size.periods());
  }

  void growth() {
    Contender service = contenders.start(Build.THIS, ESTIMATES_ONLY);
    Supplier<Run> usual = () -> append(service, size.series(), size.periods());
    Turns warming = new Turns();
    warming.add("usual_size", usual);
    warming.take(size.warm(), 0);
    Turns turns = new Turns();
    turns.add("more_series", () -> append(service, 10 * size.series(), size.periods()));
    turns.add("usual_size", usual);
    turns.add("longer_series", () -> append(service, size.series(), 10 * size.periods()));
    turns.take(0, 1);
    turns.ratio(
        "more_series_ratio",
        "Ten times the series, over the usual size",
        "more_series",
        "usual_size");
    turns.ratio(
        "longer_series_ratio",
        "Ten times the length, over the usual size",
        "longer_series",
        "usual_size");
  }

  void publishers() {
    Turns turns = new Turns();
    turns.addBuilds("publishers", "", size.scaled(3000), FORTY_YEARS, Change.PUBLISHED, 12);
    turns.take(size.warm(), size.rounds());
    turns.overOther("publishers", "The publishers' load");
  }

  void cache() {
    Turns turns = new Turns();
    turns.addBuilds("uncached_appends", SMALL_CACHE, size.scaled(1000), 300, Change.APPEND, 20);
    turns.addBuilds("uncached_revisions", SMALL_CACHE, size.scaled(1000), 300, Change.REVISION, 20);
    turns.take(size.warm(), size.rounds());
    turns.overOther("uncached_appends", "Appends with cache-mb: 1");
    turns.overOther("uncached_revisions", "Revisions with cache-mb: 1");
  }

  void length() {
    Turns turns = new Turns();
    for (int periods : new int[] {300, 3000}) {
      Workload workload = contenders.workload(size.scaled(100));
      turns.add(
          "revisions_at_" + periods,
          releasing(Build.THIS, "", workload, periods, Change.REVISION, 200));
    }
    turns.take(size.warm(), size.rounds());
    turns.ratio(
        "long_revision_ratio",
        "Revisions at 3,000 periods, over 300",
        "revisions_at_3000",
        "revisions_at_300");
  }

  void options() {
    int series = size.scaled(500);
    Turns turns = new Turns();
    turns.add("without_log", published(NO_LOG, contenders.workload(series)));
    turns.add("default_rule", published("", contenders.workload(series)));
    turns.add(
        "seasonal", published("series: [{seasonal: adjust}]", new Workload("seasonal", series, 5)));
    turns.add("appends_without_log", appending(Build.THIS, NO_LOG));
    turns.add("appends_with_log", appending(Build.THIS, ""));
    turns.take(Math.min(1, size.warm()), size.rounds());
    turns.ratio(
        "seasonal_ratio", "Publishers' releases, adjusted over plain", "seasonal", "default_rule");
    turns.ratio(
        "log_ratio",
        "Publishers' releases, with the log over without",
        "default_rule",
        "without_log");
    turns.ratio(
        "log_ratio_appends",
        "Appends, with the log over without",
        "appends_with_log",
        "appends_without_log");
  }

  private Supplier<Run> appending(Build build, String lines) {
    Contender contender = contenders.start(build, lines);
    return () -> append(contender, size.series(), size.periods());
  }

  private Run append(Contender contender, int series, int periods) {
    return contender.run(contenders.workload(series), series * periods, Change.APPEND);
  }

  private Supplier<Run> published(String lines, Workload workload) {
    return releasing(Build.THIS, lines, workload, FORTY_YEARS, Change.PUBLISHED, 24);
  }

  /** Loads the series. Each turn then sends every one of them a change, some number of times. */
  private Supplier<Run> releasing(
      Build build, String lines, Workload workload, int periods, Change change, int times) {
    Contender contender = contenders.start(build, lines);
    contender.load(workload, periods);
    return () -> contender.run(workload, times * workload.series(), change);
  }

  /** Some contenders' work, done in rounds. */
  private final class Turns {
    private record Side(Supplier<Run> work, List<Run> runs) {}

    private final Map<String, Side> sides = new LinkedHashMap<>();

    void add(String name, Supplier<Run> work) {
      sides.put(name, new Side(work, new ArrayList<>()));
    }

    /** Adds the same releases for this build and, if there is one, the other. */
    void addBuilds(String name, String lines, int series, int periods, Change change, int times) {
      add(name, releasing(Build.THIS, lines, contenders.workload(series), periods, change, times));
      if (other != null) {
        add(
            "other_" + name,
            releasing(other, lines, contenders.workload(series), periods, change, times));
      }
    }

    void take(int warm, int rounds) {
      List<Side> order = new ArrayList<>(sides.values());
      for (int round = -warm; round < rounds; round++) {
        for (Side side : order) {
          Run run = side.work().get();
          if (round >= 0) {
            side.runs().add(run);
          }
        }
        // Else a steady drift would always favour the same side.
        Collections.reverse(order);
      }
      if (rounds > 0) {
        sides.forEach((name, side) -> figures.runs(name, side.runs()));
      }
    }

    void ratio(String key, String meaning, String name, String over) {
      figures.ratio(key, meaning, runs(name), runs(over));
    }

    void overOther(String name, String work) {
      if (other != null) {
        ratio(name + "_ratio_to_other", work + ", over the other build", name, "other_" + name);
      }
    }

    private List<Run> runs(String name) {
      return Objects.requireNonNull(sides.get(name)).runs();
    }
  }
}
