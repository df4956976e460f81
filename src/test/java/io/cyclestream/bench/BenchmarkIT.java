package io.cyclestream.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.cyclestream.TestKafka;
import io.cyclestream.bench.Benchmark.Part;
import io.cyclestream.series.BadInputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The benchmark compares like with like. What it measures is not judged here. */
class BenchmarkIT {
  @TempDir Path folder;

  @Test
  void contendersWriteAsMuchAndTheScaleRunRestoresItsSeries() throws Exception {
    Path classes =
        Path.of(Benchmark.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Map<String, Object> figures;
    try (Benchmark benchmark = new Benchmark(TestKafka.address(), folder);
        OtherBuild other = OtherBuild.at(classes)) {
      assertThat(other.loadClass(Size.class.getName())).isNotSameAs(Size.class);
      List<Part> parts = List.of(Part.APPENDS, Part.DELAY, Part.SCALE);
      Scale scale = new Scale(30, 120, Duration.ofHours(1));
      figures =
          benchmark.run(parts, new Size(12, 100, 0, 1, 20), scale, other, stage -> {}).byName();
    }
    assertThat(figures.keySet())
        .filteredOn(key -> key.contains("ratio"))
        .hasSize(5)
        .allSatisfy(key -> assertThat((Double) figures.get(key)).isPositive().isFinite());
    long written = raw(figures, "estimates_only", "estimate_bytes");
    assertThat(raw(figures, "baseline", "estimate_bytes")).isCloseTo(written, withinPercentage(5));
    assertThat(raw(figures, "other_estimates_only", "estimate_bytes"))
        .isCloseTo(written, withinPercentage(5));
    assertThat(raw(figures, "baseline", "changelog_bytes")).isZero();
    assertThat(raw(figures, "estimates_only", "changelog_bytes")).isPositive();
    assertThat(figures).containsEntry("series_loaded", 30L).containsKey("restore_ms");
    assertThat((Long) figures.get("changelog_bytes_per_series")).isGreaterThan(119 * Double.BYTES);
  }

  @Test
  void aFolderWithNoBuildIsRefused() {
    assertThatThrownBy(() -> OtherBuild.at(folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("holds no build");
  }

  private static long raw(Map<String, Object> figures, String run, String name) {
    return (Long) ((Map<?, ?>) figures.get(run)).get(name);
  }
}
