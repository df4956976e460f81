package io.cyclestream.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.TestData;
import io.cyclestream.TestKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each released metric keeps its name and its labels. */
class ReleasedMetricsIT {
  @Test
  void noMetricIsLost() throws IOException {
    List<String> released =
        Files.readAllLines(Path.of("src/test/resources/released/1.0.0-metrics.txt"));
    String yaml = "{http: {cycle-gauges: GDPC1}, notifications: {webhook: 'http://127.0.0.1:1'}}";
    try (Instance instance = new Instance(TestKafka.config(yaml)).ready()) {
      instance.publish("?series=GDPC1", Files.readString(TestData.sample("us-quarterly.csv")));
      instance.awaitPeriod("GDPC1", "2022-Q3");
      assertThat(instance.get("/metrics").text().lines())
          .map(line -> line.replaceAll("=\"[^\"]*\"|}? \\S+$", "").replaceAll("[{,]", " "))
          .containsAll(released);
    }
  }
}
