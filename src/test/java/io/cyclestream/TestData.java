package io.cyclestream;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where tests find their data. */
public final class TestData {
  private TestData() {}

  /** One of the public-domain US series, such as {@code us-quarterly.csv}. */
  public static Path sample(String name) {
    Path bundled = Path.of("src/main/resources/io/cyclestream/samples", name);
    return Files.exists(bundled) ? bundled : Path.of("src/test/resources/samples", name);
  }

  /** A publisher's file that is not ours to ship. Without it a test is skipped, or fails in CI. */
  public static Path published(String name) {
    Path path = Path.of("../shared/public", name);
    if (!Files.exists(path)) {
      assertFalse("true".equals(System.getenv("CI")), "CI needs " + path);
      abort("The publishers' files are not on this machine: " + path);
    }
    return path;
  }
}
