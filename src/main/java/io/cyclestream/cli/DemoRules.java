package io.cyclestream.cli;

import io.cyclestream.config.Config;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The demo's rules, kept in its data folder so that later commands filter its series alike. */
final class DemoRules {
  private static final String FILE = "demo.yaml";

  private DemoRules() {}

  /** Leaves a file that is there, which its owner may have changed. */
  static void keep(Path folder, byte[] yaml) {
    Path file = folder.resolve(FILE);
    try {
      if (!Files.exists(file)) {
        Files.write(file, yaml);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("The demo's rules cannot be kept in " + file + ".", e);
    }
  }

  /** The file that a demo has left in a configuration's folder, unless another is given. */
  static Optional<Path> inUse(Config config, ServiceOptions options) {
    return Optional.of(config.dataDir().resolve(FILE))
        .filter(file -> !options.hasFile() && Files.exists(file));
  }

  /** The configuration in that file, or else this one. */
  static Config orElse(Config config, ServiceOptions options) {
    return inUse(config, options)
        .map(file -> options.config(() -> Config.load(file)))
        .orElse(config);
  }
}
