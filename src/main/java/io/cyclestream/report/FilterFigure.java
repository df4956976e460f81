package io.cyclestream.report;

import io.cyclestream.report.Filtered.Cycle;
import io.cyclestream.series.Labels;
import io.cyclestream.series.Transform;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The picture of filtered series: for each, its value and trends above and its cycles below. */
public final class FilterFigure {

  private FilterFigure() {}

  /** The figure of the first {@link Figure#MOST_STACKS} series, of which there is at least one. */
  public static Figure of(List<Filtered> all) {
    Filtered first = all.get(0);
    String subject = all.size() == 1 ? first.id() + ": trend" : "Trend";
    Figure figure = new Figure(subject + " and cycle, " + first.side().title());
    all.stream()
        .limit(Figure.MOST_STACKS)
        .forEach(series -> figure.stack(trends(series, all.size() == 1), cycles(series)));
    return figure;
  }

  private static Panel trends(Filtered series, boolean alone) {
    Labels labels = series.labels();
    String title = labels.title();
    String name =
        alone
            ? Objects.requireNonNullElse(title, "Value and trend")
            : series.id() + (title == null ? "" : ": " + title);
    name += labels.units() == null ? "" : " (" + labels.units() + ")";
    String unit =
        switch (series.transform()) {
          case NONE -> "";
          case LOG -> ", log";
          case LOG100 -> ", 100 × log";
        };
    Panel panel = shaded(name + unit, series);
    boolean adjusted = series.published().adjusts;
    if (adjusted) {
      double[] observed = transformed(series, series.published().observed);
      panel.line("as published", Panel.FAINT, series.first(), observed);
    }
    for (int i = 0; i < series.cycles().size(); i++) {
      Cycle cycle = series.cycles().get(i);
      double[] trend = new double[series.values().length];
      Arrays.setAll(trend, t -> series.trend(cycle, t));
      panel.line(alone ? cycle.label() : "", i, series.first(), trend);
    }
    String values =
        (adjusted ? "seasonally adjusted" : "value")
            + (series.side() == Side.REAL_TIME ? " as first published" : "");
    double[] line = adjusted ? transformed(series, series.published().adjusted) : series.values();
    return panel.line(values, Panel.INK, series.first(), line);
  }

  private static double[] transformed(Filtered series, double[] published) {
    return Arrays.stream(published).map(series.transform()::apply).toArray();
  }

  /** An empty panel, in which the excluded periods are shaded. */
  private static Panel shaded(String title, Filtered series) {
    long first = series.first();
    return new Panel(title, series.timeline())
        .excluded(
            first,
            first + series.values().length - 1,
            period -> series.published().excluded.get((int) (period - first)));
  }

  private static Panel cycles(Filtered series) {
    String title = series.transform() == Transform.LOG100 ? "Cycle, % of trend" : "Cycle";
    Panel panel = shaded(title, series).zeroLine();
    for (int i = 0; i < series.cycles().size(); i++) {
      panel.line(
          series.cycles().get(i).label(), i, series.first(), series.cycles().get(i).values());
    }
    return panel;
  }
}
