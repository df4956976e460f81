package io.cyclestream.cli;

import io.cyclestream.config.Config;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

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

  /** The rules that a demo has left in a configuration's folder, or else that configuration. */
  static Config orElse(Config config, ServiceOptions options, PrintWriter err) {
    Path file = config.dataDir().resolve(FILE);
    if (options.hasFile() || !Files.exists(file)) {
      return config;
    }
    err.println("Using the demo's rules in " + file + ". --config gives others.");
    return options.config(() -> Config.load(file));
  }
}
