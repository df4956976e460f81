package io.cyclestream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cyclestream.FakeServer;
import io.cyclestream.Records;
import io.cyclestream.config.Config;
import io.cyclestream.ingest.poll.PolledSources;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FetchCommandTest {
  @TempDir private Path folder;
  private final FakeServer server = new FakeServer();

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void whatSucceedsIsPrintedAndWhatFailsIsToldPlainly() throws IOException {
    server.always(FakeServer.ok("month,x\n2024-01,1\n2024-02,2\n"));
    Path config =
        Files.writeString(
            folder.resolve("c.yaml"),
            """
            sources:
              - {sdmx: ecb, flow: F, key: K, base-url: '%s'}
              - {url: '%s/x.csv'}
              - {topic: t, series: s, period: /p, value: /v}"""
                .formatted(FakeServer.closedUrl(), server.url()));
    Run run = Run.of("fetch", "--config", config);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err().lines())
        .singleElement()
        .asString()
        .startsWith("cyclestream: ecb:F/K: 127.0.0.1 cannot be reached.");
    assertThat(run.out().lines()).hasSize(1);
    Records.assertFits("observation", Records.parse(run.out().getBytes(StandardCharsets.UTF_8)));
  }

  @Test
  void theEuroAreaMonitorRunsFromItsSourcesToItsBasket() throws IOException {
    server.answer(r -> FakeServer.ok(madeUp(r.path())));
    String yaml = Files.readString(Path.of("config/euro-area.yaml"));
    Path config =
        Files.writeString(
            folder.resolve("c.yaml"),
            yaml.replace("- {sdmx", "- {base-url: '" + server.url() + "', sdmx"));
    assertThat(Config.load(config).sources()).allMatch(each -> each.section().has("base-url"));

    Run fetched = Run.of("fetch", "--config", config);
    assertThat(fetched.exit()).as(fetched.err()).isZero();
    assertThat(fetched.err()).contains("Source: Eurostat.", "Source: European Central Bank.");
    Run filtered =
        Run.of(
            "filter",
            Files.writeString(folder.resolve("r.jsonl"), fetched.out()),
            "--config",
            config);
    assertThat(filtered.exit()).as(filtered.err()).isZero();
    assertThat(filtered.out())
        .contains("\ngdp,2024-Q4,hp,", "\nyield-spread,2024-12,hp,", "\neuro-area,2024-12,hp,");
  }

  @Test
  void theUsMonitorSaysWhereToGetAKey() {
    Config config = Config.load(Path.of("config/us-economy.yaml"));
    assertThat(new PolledSources(Map.of("FRED_API_KEY", "made-up")).of(config)).isNotEmpty();
    assertThatThrownBy(() -> new PolledSources(Map.of()).of(config))
        .hasMessageContainingAll("FRED needs a key", "FRED_API_KEY");
  }

  /** Twelve years of a random walk, by month or by quarter as the key says. */
  private static String madeUp(String path) {
    Random random = new Random(path.hashCode());
    StringBuilder csv = new StringBuilder("KEY,TIME_PERIOD,OBS_VALUE\n");
    double value = 100;
    for (int month = 0; month < 144; month += path.contains("/Q.") ? 3 : 1) {
      value += random.nextGaussian();
      csv.append("K,")
          .append(YearMonth.of(2013, 1).plusMonths(month))
          .append("-01,")
          .append(value)
          .append('\n');
    }
    return csv.toString();
  }
}
