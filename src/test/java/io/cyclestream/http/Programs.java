package io.cyclestream.http;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;

/** Other programs that tests drive. */
final class Programs {
  private Programs() {}

  /** The first of these on the PATH. Without any a test is skipped, or fails in CI. */
  static Path find(String... names) {
    for (String name : names) {
      for (String folder : System.getenv("PATH").split(File.pathSeparator)) {
        if (Files.isExecutable(Path.of(folder, name))) {
          return Path.of(folder, name);
        }
      }
    }
    assertFalse("true".equals(System.getenv("CI")), "CI needs " + names[0]);
    return abort(names[0] + " is not on the PATH");
  }
}
