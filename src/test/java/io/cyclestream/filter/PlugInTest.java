package io.cyclestream.filter;

import static io.cyclestream.filter.Samples.line;
import static io.cyclestream.filter.Samples.quarterly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.cyclestream.series.BadInputException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlugInTest {
  private static final String DEMEAN = Demean.class.getName();

  @TempDir Path folder;

  /** The least that a plug-in can be. */
  public static class Demean implements FilterProvider {
    @Override
    public String name() {
      return "demean";
    }

    @Override
    public Filter create(Parameters parameters) {
      double share = parameters.number("share", 1, 0, 1);
      return values -> {
        double trend = share * Arrays.stream(values).average().orElseThrow();
        return Decomposition.of(values, Arrays.stream(values).map(y -> y - trend).toArray());
      };
    }
  }

  /** Another of the same name. */
  public static class Twin extends Demean {}

  @Test
  void plugInGainsASpecChecksAWindowAndExtend() throws Throwable {
    PlugIns.with(
        folder,
        List.of(DEMEAN),
        () -> {
          assertThat(Filters.catalogue()).containsKeys("hp", "demean");
          assertEquals("demean:share=1", quarterly("demean").spec());
          assertThat(quarterly("demean").oneSided(line(4), 3).cycle())
              .containsExactly(0, 0.5, 1, 1);
          assertEquals(7.5, quarterly("demean:extend=4").oneSided(line(20)).cycle()[19], 1e-12);
          assertThatThrownBy(() -> quarterly("demean:shar=1")).hasMessageContaining("mean share?");
          assertThatThrownBy(() -> quarterly("demeen")).hasMessageContaining("mean demean?");
        });
  }

  @Test
  void twoPlugInsOfOneNameAreRefused() throws Throwable {
    PlugIns.with(
        folder,
        List.of(DEMEAN, Twin.class.getName()),
        () -> assertThatThrownBy(() -> quarterly("demean")).hasMessageContaining("Twin"));
  }

  @Test
  void brokenPlugInIsNamedAndLeavesTheBuiltInFiltersWorking() throws Throwable {
    PlugIns.with(
        folder,
        List.of("example.Missing"),
        () -> {
          assertEquals("hp:lambda=1600", quarterly("hp").spec());
          assertThatThrownBy(() -> quarterly("missing"))
              .isInstanceOf(BadInputException.class)
              .hasMessageContaining("example.Missing");
        });
  }
}
