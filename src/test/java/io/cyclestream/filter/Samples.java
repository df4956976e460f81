package io.cyclestream.filter;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.cyclestream.series.Frequency;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Series for the tests and benchmarks of the filters. */
final class Samples {
  private Samples() {}

  static Filter quarterly(String spec) {
    return Filters.parse(spec, Frequency.QUARTERLY);
  }

  /** The filter with the {@code extend=k} that centred filters take only when run one-sided. */
  static Filter asRunOneSided(Filter filter) {
    Object type = filter.parameters().getOrDefault("type", "asymmetric");
    return type.equals("asymmetric") || filter.parameters().containsKey("extend")
        ? filter
        : quarterly(filter.spec() + ",extend=" + filter.parameters().get("k"));
  }

  /** 100 times the logarithm of a column. */
  static double[] log100(Path file, String column) {
    return rows(file).stream()
        .mapToDouble(row -> 100 * Math.log(Double.parseDouble(row.getField(column))))
        .toArray();
  }

  static List<NamedCsvRecord> rows(Path file) {
    try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(file)) {
      return reader.stream().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Like 100 log GDP: a random walk with drift, whose changes are autocorrelated. */
  static double[] walk(int length, long seed) {
    Random random = new Random(seed);
    double[] values = new double[length];
    double level = 800;
    double change = 0;
    for (int t = 0; t < length; t++) {
      change = 0.4 * change + random.nextGaussian();
      level += 0.7 + change;
      values[t] = level;
    }
    return values;
  }

  /** 1, 2, 3 and so on. */
  static double[] line(int length) {
    double[] values = new double[length];
    Arrays.setAll(values, t -> t + 1);
    return values;
  }

  static double[] times(double factor, double[] values) {
    return Arrays.stream(values).map(value -> factor * value).toArray();
  }
}
