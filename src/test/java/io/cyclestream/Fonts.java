package io.cyclestream;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.cyclestream.report.Figure;
import java.nio.file.Path;

/** Plots need fonts, which a bare container lacks. */
public final class Fonts {
  private Fonts() {}

  /** Skips the test if this Java cannot draw text, or fails it in CI. */
  public static void assume() {
    try {
      Figure.check(Path.of("plot.png"));
    } catch (IllegalStateException e) {
      assumeTrue("true".equals(System.getenv("CI")), e.getMessage());
      throw e;
    }
  }
}
