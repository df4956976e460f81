package io.cyclestream.cli;

import io.cyclestream.config.Config;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of commands that run the service. */
final class ServiceOptions {
  @Mixin private ConfigOption configOption;

  @Option(
      names = "--bootstrap-servers",
      paramLabel = "HOST:PORT",
      description = "Your Kafka brokers. Without them, a broker is started in this process.")
  private @Nullable String servers;

  @Option(
      names = "--data-dir",
      paramLabel = "FOLDER",
      description =
          "Where state and the embedded broker's data are kept. Default: ./cyclestream-data for serve, a temporary folder for demo.")
  private @Nullable Path dataDir;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port of the dashboard and the HTTP API. Default: 8080.")
  private @Nullable Integer port;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where HTTP listens. Default: 127.0.0.1; any other needs http.token.")
  private @Nullable String host;

  @Option(
      names = "--kafka-port",
      paramLabel = "N",
      description = "The embedded broker's port. Default: 9092.")
  private @Nullable Integer kafkaPort;

  boolean hasFile() {
    return configOption.isGiven();
  }

  Config config(Supplier<Config> withoutFile) {
    return configOption
        .loadOr(withoutFile)
        .withFlag("kafka.bootstrap-servers", servers)
        .withFlag("kafka.port", kafkaPort)
        .withFlag("data-dir", dataDir)
        .withFlag("http.port", port)
        .withFlag("http.host", host);
  }
}
