package io.cyclestream.filter;

import java.util.concurrent.TimeUnit;
import org.ojalgo.matrix.decomposition.QR;
import org.ojalgo.matrix.store.R064Store;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * What an estimate would cost if each window were filtered afresh, to set beside {@link
 * UpdateBenchmark}: by the two-sided filters, and for {@code hamilton} by a library's QR.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@State(Scope.Thread)
public class RefitBenchmark {
  private static final int H = 8;
  private static final int P = 4;

  private final Filter hp = Samples.quarterly("hp");
  private final Filter hamilton = Samples.quarterly("hamilton");
  private final Filter cf = Samples.quarterly("cf");

  @Param({"300", "3000"})
  public int periods;

  private double[] values;

  @Setup
  public void make() {
    values = Samples.walk(periods, 1);
  }

  @Benchmark
  public Decomposition hp() {
    return hp.twoSided(values);
  }

  @Benchmark
  public Decomposition hamilton() {
    return hamilton.twoSided(values);
  }

  @Benchmark
  public Decomposition cf() {
    return cf.twoSided(values);
  }

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = "-Dshut.up.ojAlgo=true")
  public double hamiltonByOjAlgo() {
    int rows = periods - (H + P - 1);
    R064Store lags = R064Store.FACTORY.make(rows, P + 1);
    R064Store targets = R064Store.FACTORY.make(rows, 1);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j <= P; j++) {
        lags.set(i, j, j == 0 ? 1 : values[i + P - j]);
      }
      targets.set(i, 0, values[i + H + P - 1]);
    }
    QR<Double> qr = QR.R064.make(lags);
    qr.decompose(lags);
    return values[periods - 1] - lags.sliceRow(rows - 1).dot(qr.getSolution(targets));
  }
}
