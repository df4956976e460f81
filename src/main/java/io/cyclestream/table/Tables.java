package io.cyclestream.table;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Series;
import io.cyclestream.series.Spacing;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Text;
import io.cyclestream.series.Timeline;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads a file of series. */
public final class Tables {
  private Tables() {}

  public static Table read(Path file, ReadOptions options) {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString(), options);
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be read.");
    }
  }

  public static Table read(InputStream in, String name, ReadOptions options) {
    List<String[]> rows;
    try {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      rows = text.lines().map(line -> line.split(",", -1)).toList();
    } catch (IOException e) {
      throw new BadInputException(name + ": cannot be read.");
    }
    List<String[]> body = rows.subList(1, rows.size());
    List<Stamp> stamps = new ArrayList<>();
    for (String[] row : body) {
      stamps.add(
          Stamp.parse(row[0])
              .orElseThrow(() -> new BadInputException(Text.quote(row[0]) + " is not a period.")));
    }
    Frequency given = options.frequency();
    Timeline timeline =
        Timeline.through(
            given != null ? given : Spacing.frequencyOf(stamps).orElseThrow(), stamps.get(0));
    List<Vintages> series = new ArrayList<>();
    for (int column = 1; column < rows.get(0).length; column++) {
      String id = rows.get(0)[column];
      long first = timeline.period(stamps.get(0));
      double[] values =
          new double[(int) (timeline.period(stamps.get(body.size() - 1)) - first + 1)];
      Arrays.fill(values, Double.NaN);
      int from = -1;
      int to = -1;
      for (int row = 0; row < body.size(); row++) {
        if (!body.get(row)[column].isEmpty()) {
          to = (int) (timeline.period(stamps.get(row)) - first);
          from = from < 0 ? to : from;
          values[to] = Double.parseDouble(body.get(row)[column]);
        }
      }
      if (options.series().isEmpty()
          || options.series().stream().anyMatch(glob -> Text.matches(glob, id))) {
        double[] kept = Arrays.copyOfRange(values, from, to + 1);
        series.add(new Vintages(List.of(new Series(id, timeline, null, first + from, kept))));
      }
    }
    return new Table(name, series, List.of());
  }
}
