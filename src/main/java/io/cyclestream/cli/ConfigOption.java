package io.cyclestream.cli;

import io.cyclestream.config.Config;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --config} flag. */
final class ConfigOption {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      defaultValue = "${env:CYCLESTREAM_CONFIG}",
      description = "YAML configuration; see config/cyclestream.yaml.")
  private @Nullable Path file;

  /** The file's configuration, or the defaults, under the environment's variables. */
  Config load() {
    return loadOr(Config::defaults);
  }

  boolean isGiven() {
    return file != null && !file.toString().isEmpty();
  }

  Config loadOr(Supplier<Config> fallback) {
    return (file != null && isGiven() ? Config.load(file) : fallback.get())
        .withEnvironment(System.getenv());
  }
}
