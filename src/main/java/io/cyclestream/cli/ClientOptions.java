package io.cyclestream.cli;

import io.cyclestream.config.Config;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of commands that talk to a running broker. */
final class ClientOptions {
  @Mixin private ConfigOption configOption;

  @Option(
      names = "--bootstrap-servers",
      paramLabel = "HOST:PORT",
      description = "The Kafka brokers. Default: localhost:9092.")
  private @Nullable String servers;

  Config config() {
    return configOption.load().withFlag("kafka.bootstrap-servers", servers);
  }
}
