package io.cyclestream.filter;

import io.cyclestream.series.Window;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The cost of one more value's estimate, for each filter with its quarterly defaults. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class UpdateBenchmark {
  private static final int APPENDS = 16;
  private static final int SLIDES = 1 << 16;

  /** A filter and a series. */
  @State(Scope.Thread)
  public abstract static class Case {
    @Param({"hp", "hamilton", "diff", "cf", "bk", "bw", "tr", "bhp", "bn", "kmw"})
    public String spec;

    @Param({"300", "3000"})
    public int periods;

    double[] values;
    Estimator estimator;

    /** A filter of its own, so that no other series has worked out its weights. */
    void restart() {
      if (values == null) {
        values = Samples.walk(periods + SLIDES, 1);
      }
      estimator = Samples.quarterly(spec).estimator();
    }
  }

  /** A window that has just reached its length. */
  public static class Growing extends Case {
    @Setup(Level.Invocation)
    public void grow() {
      restart();
      estimator.cycle(new Window(values, 0, periods, 0));
    }
  }

  /** A full window. */
  public static class Sliding extends Case {
    int start = SLIDES;
  }

  @Benchmark
  @OperationsPerInvocation(APPENDS)
  public double growing(Growing series) {
    double sum = 0;
    for (int i = 1; i <= APPENDS; i++) {
      sum += series.estimator.cycle(new Window(series.values, 0, series.periods + i, 0));
    }
    return sum;
  }

  @Benchmark
  public double sliding(Sliding series) {
    if (series.start == SLIDES) {
      series.restart();
      series.start = 0;
    }
    int start = ++series.start;
    return series.estimator.cycle(new Window(series.values, start, series.periods, start));
  }
}
