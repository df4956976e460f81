package io.cyclestream.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cyclestream.series.Frequency;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The filters run on the class path that docs/java.md gives for those who need no topology. */
class WithoutKafkaTest {
  @Test
  void everyFilterRunsWithTheNumericLibrariesAlone() throws Exception {
    URL[] jars =
        Stream.of(
                Filters.class,
                org.ojalgo.OjAlgoUtils.class,
                org.apache.commons.math3.util.FastMath.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    double[] values =
        IntStream.range(0, 120)
            .mapToDouble(t -> t + 3 * Math.sin(t / 3.0) + Math.cos(t * t))
            .toArray();
    try (URLClassLoader alone = new URLClassLoader(jars, ClassLoader.getPlatformClassLoader())) {
      assertThatThrownBy(() -> alone.loadClass("org.apache.kafka.streams.Topology"))
          .isInstanceOf(ClassNotFoundException.class);
      Class<?> frequency = alone.loadClass(Frequency.class.getName());
      Class<?> filter = alone.loadClass(Filter.class.getName());
      for (String name :
          List.of("hp", "hamilton", "diff", "cf", "bk", "bw", "tr", "bhp", "bn:p=1,q=1", "kmw")) {
        Object parsed =
            alone
                .loadClass(Filters.class.getName())
                .getMethod("parse", String.class, frequency)
                .invoke(null, name, frequency.getField("QUARTERLY").get(null));
        for (String side : List.of("oneSided", "twoSided")) {
          Object result = filter.getMethod(side, double[].class).invoke(parsed, values);
          assertThat((int) result.getClass().getMethod("lastDefined").invoke(result))
              .as("%s %s", name, side)
              .isGreaterThan(100);
        }
      }
    }
  }
}
