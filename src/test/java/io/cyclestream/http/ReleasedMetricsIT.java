package io.cyclestream.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cyclestream.TestData;
import io.cyclestream.TestKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each released metric keeps its name and its labels. */
class ReleasedMetricsIT {
  @Test
  void noMetricIsLost(@TempDir Path folder) throws IOException {
    List<String> released = new ArrayList<>();
    for (String release : List.of("1.0.0", "1.1.0")) {
      released.addAll(
          Files.readAllLines(Path.of("src/test/resources/released", release + "-metrics.txt")));
    }
    String yaml =
        """
      http: {cycle-gauges: GDPC1}
      notifications: {webhook: 'http://127.0.0.1:1'}
      sources: [{folder: '%s'}]
      """
            .formatted(folder);
    try (Instance instance = new Instance(TestKafka.config(yaml)).ready()) {
      instance.publish("?series=GDPC1", Files.readString(TestData.sample("us-quarterly.csv")));
      instance.awaitPeriod("GDPC1", "2022-Q3");
      await()
          .atMost(Duration.ofMinutes(1))
          .untilAsserted(
              () ->
                  assertThat(instance.get("/metrics").text().lines())
                      .map(
                          line ->
                              line.replaceAll("=\"[^\"]*\"|}? \\S+$", "").replaceAll("[{,]", " "))
                      .containsAll(released));
    }
  }
}
