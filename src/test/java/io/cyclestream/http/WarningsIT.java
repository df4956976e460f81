package io.cyclestream.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.TestKafka;
import io.cyclestream.config.Config;
import io.cyclestream.http.Instance.Reply;
import org.junit.jupiter.api.Test;

/** A series that a new rule freezes is said to be so wherever it is met, until it is mended. */
class WarningsIT {
  private static final String WARNINGS = "/api/v1/warnings";

  @Test
  void frozenSeriesIsToldOfAndMendedOverHttp() {
    Config before = TestKafka.config("kafka: {partitions: 1}");
    try (Instance service = new Instance(before, "only").ready()) {
      service.publish("", "year,bad,good\n2020,1,1\n2021,-2,2\n2022,3,4\n");
      service.awaitPeriod("good", "2022");
      assertThat(service.get(WARNINGS).json().path("total").asInt()).isZero();
    }
    Config after =
        Config.parse("{series: [{transform: log100}], http: {cycle-gauges: '*'}}")
            .withFlag("kafka.bootstrap-servers", before.kafka().servers())
            .withFlag("kafka.prefix", before.kafka().prefix())
            .withFlag("data-dir", before.dataDir());
    try (Instance service = new Instance(after, "only").ready()) {
      JsonNode warning =
          service.await(WARNINGS, all -> all.path("total").asInt() == 1).at("/warnings/0");
      String message = warning.path("message").asText();
      assertThat(message).contains("\"bad\" is frozen", "-2.0 in 2021");

      Reply series = service.get(Instance.pathOf("bad"));
      assertThat(series.status()).isEqualTo(409);
      assertThat(series.json().path("detail").asText()).isEqualTo(message);
      JsonNode list = service.await("/api/v1/series", page -> page.path("pending").asInt() == 0);
      assertThat(list.at("/series/0/warning")).isEqualTo(warning);
      assertThat(list.at("/series/0").has("cycle")).isFalse();
      assertThat(service.get("/api/v1/export?field=observed").text()).contains("2021,,2");
      assertThat(service.get("/metrics").text())
          .contains("cyclestream_series_set_aside 1", "series=\"good\"");
      Reply good = service.post("", "{'series':'bad','period':2023,'value':5}");
      assertThat(good.json().at("/warnings/0").asText()).isEqualTo(message);

      Reply mending =
          service.post("?wait", "{'series':'bad','transform':'none','observations':[]}");
      assertThat(mending.json().at("/warnings/0").asText()).contains("configuration's log100");
      assertThat(service.awaitPeriod("bad", "2022").at("/warning/code").asText())
          .isEqualTo("transform-overridden");

      service.publish("", "{'series':'bad','transform':'rule','period':2021,'value':2}");
      service.await(WARNINGS, all -> all.path("total").asInt() == 0);
      service.await(Instance.pathOf("bad"), it -> it.path("transform").asText().equals("log100"));
    }
  }
}
