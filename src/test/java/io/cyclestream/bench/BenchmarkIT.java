package io.cyclestream.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.cyclestream.TestKafka;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The benchmark compares like with like. What it measures is not judged here. */
class BenchmarkIT {
  @Test
  void baselineWritesAsMuchAsTheServiceAndStoresNothing(@TempDir Path folder) {
    Map<String, Object> figures;
    try (Benchmark benchmark = new Benchmark(TestKafka.address(), folder.toString())) {
      figures = benchmark.speed(new Benchmark.Size(12, 100, 0, 0, 20), stage -> {});
    }
    assertThat(figures.keySet())
        .filteredOn(key -> key.contains("ratio"))
        .hasSize(5)
        .allSatisfy(key -> assertThat((Double) figures.get(key)).isPositive().isFinite());
    assertThat(raw(figures, "baseline", "estimate_bytes"))
        .isCloseTo(raw(figures, "estimates_only", "estimate_bytes"), withinPercentage(5));
    assertThat(raw(figures, "baseline", "changelog_bytes")).isZero();
    assertThat(raw(figures, "estimates_only", "changelog_bytes")).isPositive();
  }

  private static long raw(Map<String, Object> figures, String run, String name) {
    return (Long) ((Map<?, ?>) figures.get(run)).get(name);
  }
}
