package io.cyclestream.http;

import static io.cyclestream.http.Instance.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.TestKafka;
import io.cyclestream.config.Config;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** What can be checked of the files in deploy/ without a container engine. */
class DeploymentIT {
  private static final Pattern METRIC =
      Pattern.compile("\\b(cyclestream|kafka|jvm|process)_[a-z_]+");

  @Test
  void everyMetricThatIsNamedExists() throws IOException {
    Set<String> named = new TreeSet<>();
    for (String file :
        new String[] {
          "deploy/prometheus/rules.yml", "deploy/grafana/cyclestream.json", "docs/operations.md"
        }) {
      METRIC
          .matcher(Files.readString(Path.of(file)))
          .results()
          .forEach(match -> named.add(match.group()));
    }
    assertThat(named).hasSizeGreaterThan(10);
    String yaml =
        """
        http: {cycle-gauges: "*"}
        sources: [{folder: target/no-such-folder}]
        notifications: {webhook: "%s"}
        series: [{match: "*", filters: [hp], alerts: [{rule: threshold, filter: hp, above: -1}]}]
        """;
    try (Inbox inbox = new Inbox();
        Instance service = new Instance(TestKafka.config(yaml.formatted(inbox.url()))).ready()) {
      service.publish("", "year,a\n2020,1\n2021,2\n2022,4\n");
      eventually()
          .untilAsserted(
              () ->
                  assertThat(
                          service
                              .get("/metrics")
                              .text()
                              .lines()
                              .map(line -> line.split("[{ ]")[0])
                              .distinct())
                      .containsAll(named));
    }
  }

  @Test
  void prometheusRulesFireWhenTheyShould() throws IOException, InterruptedException {
    Process promtool =
        new ProcessBuilder(
                Programs.find("promtool").toString(),
                "test",
                "rules",
                "deploy/prometheus/rules-test.yml")
            .redirectErrorStream(true)
            .start();
    String output = new String(promtool.getInputStream().readAllBytes(), UTF_8);
    assertThat(promtool.waitFor()).as(output).isZero();
  }

  @Test
  void theKubernetesConfigurationLoadsAndKeepsStandbys() {
    Config config = Config.load(Path.of("deploy/kubernetes/cyclestream.yaml"));
    assertThat(config.kafka().properties()).containsEntry("num.standby.replicas", "1");
  }
}
