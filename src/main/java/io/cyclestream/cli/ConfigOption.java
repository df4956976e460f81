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

  Config loadOr(Supplier<Config> fallback) {
    boolean given = file != null && !file.toString().isEmpty();
    return (file != null && given ? Config.load(file) : fallback.get())
        .withEnvironment(System.getenv());
  }
}
