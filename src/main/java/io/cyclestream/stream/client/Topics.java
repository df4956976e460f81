package io.cyclestream.stream.client;

import io.cyclestream.config.Config;
import io.cyclestream.stream.store.SeriesReader;

/** The names of the service's topics. The Kafka Streams application id is also its group. */
public record Topics(String prefix, String application) {
  public static Topics of(Config config) {
    return new Topics(
        config.kafka().prefix(),
        config.kafka().properties().getOrDefault("application.id", config.kafka().prefix()));
  }

  /** The topic with a short name such as {@code estimates}. */
  public String named(String name) {
    return prefix + "." + name;
  }

  public String observations() {
    return named("observations");
  }

  public String rerouted() {
    return named("rerouted");
  }

  public String estimates() {
    return named("estimates");
  }

  public String alerts() {
    return named("alerts");
  }

  public String nowcasts() {
    return named("nowcasts");
  }

  public String rejects() {
    return named("rejects");
  }

  /** Records of users' topics, on their way to be mapped. */
  public String mapping() {
    return named("mapping");
  }

  /** What the poller knows of each source. */
  public String sources() {
    return named("sources");
  }

  public String changelog() {
    return changelogOf(application);
  }

  public static String changelogOf(String application) {
    return application + "-" + SeriesReader.STORE + "-changelog";
  }
}
