package io.cyclestream.bench;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the parts of the benchmark, one after another, each on contenders of its own. */
public final class Benchmark implements AutoCloseable {
  /** What can be measured alone. */
  public enum Part {
    APPENDS("Appends, against the baseline"),
    DELAY("Delay at 1,000 records a second"),
    PUBLISHERS("The publishers' load"),
    CACHE("Series that are not in the cache"),
    LENGTH("Revisions of short and long series"),
    OPTIONS("Seasonal adjustment, and the log of releases"),
    BASKET("A large basket"),
    FAIRNESS("A series behind slow revisions of another"),
    GROWTH("Ten times the series, and ten times the length"),
    SCALE("Scale");

    private final String title;

    Part(String title) {
      this.title = title;
    }

    public static Part parse(String name) {
      for (Part part : values()) {
        if (part.toString().equals(name)) {
          return part;
        }
      }
      throw new BadInputException(
          "%s is not a part of the benchmark. Expected some of %s."
              .formatted(Text.quote(name), List.of(values())));
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Contenders contenders;

  /** A benchmark on a broker, with its state in a folder. */
  public Benchmark(String servers, Path folder) {
    contenders = new Contenders(servers, folder);
  }

  /** Runs some parts, telling of each stage as it begins. */
  public Figures run(
      Collection<Part> parts,
      Size size,
      Scale scale,
      @Nullable OtherBuild other,
      Consumer<String> stage) {
    Figures figures = new Figures();
    Throughput rates = new Throughput(contenders, size, figures, other);
    Delays delays = new Delays(contenders, size, figures);
    for (Part part : parts) {
      stage.accept(part.title);
      switch (part) {
        case APPENDS -> rates.appends();
        case DELAY -> delays.steady();
        case PUBLISHERS -> rates.publishers();
        case CACHE -> rates.cache();
        case LENGTH -> rates.length();
        case OPTIONS -> rates.options();
        case BASKET -> delays.basket();
        case FAIRNESS -> delays.fairness();
        case GROWTH -> rates.growth();
        case SCALE -> scale.measure(contenders, figures, stage);
      }
      contenders.stopAll();
    }
    figures.number("cores", Runtime.getRuntime().availableProcessors());
    figures.number("java", Runtime.version().feature());
    return figures;
  }

  @Override
  public void close() {
    contenders.close();
  }
}
