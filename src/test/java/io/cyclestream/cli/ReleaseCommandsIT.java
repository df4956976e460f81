package io.cyclestream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.Records;
import io.cyclestream.TestData;
import io.cyclestream.TestKafka;
import io.cyclestream.config.Config;
import io.cyclestream.service.Lifetime;
import io.cyclestream.service.Service;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A release day on the command line. */
class ReleaseCommandsIT {
  @AutoClose private static final Lifetime LIFETIME = new Lifetime();
  @TempDir private static Path folder;
  private static Path settings;
  private static String url;

  @BeforeAll
  static void start() throws IOException {
    Config config = TestKafka.config("http: {port: 0, token: s3cret}");
    Service service = new Service(config, LIFETIME);
    assertThat(service.awaitReady()).isTrue();
    url = service.address();
    settings =
        Files.writeString(
            folder.resolve("client.yaml"),
            "{http: {token: s3cret}, kafka: {bootstrap-servers: '%s', prefix: '%s'}}"
                .formatted(TestKafka.address(), config.kafka().prefix()));
  }

  @Test
  void changesGivesWhatReplayGivesLargestFirst() {
    Path file = TestData.published("vintages/alfred_GDPC1.txt");
    assertThat(ask("send", file, "--transform", "log100", "--wait").exit()).isZero();

    List<JsonNode> live =
        lines(ask("changes", "--series", "GDP*", "--backfills", "--format", "json"));
    List<JsonNode> replayed =
        lines(Run.of("replay", file, "--transform", "log100", "--topic", "releases"));
    replayed.forEach(release -> Records.assertFits("release", release));
    live.forEach(release -> Records.assertFits("release", release));
    assertThat(
            live.stream()
                .filter(r -> r.has("sigmas"))
                .map(r -> Math.abs(r.get("sigmas").asDouble()))
                .toList())
        .hasSizeGreaterThan(300)
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(live.stream().map(ReleaseCommandsIT::timeless))
        .containsExactlyInAnyOrderElementsOf(
            replayed.stream().map(ReleaseCommandsIT::timeless).toList());
    assertThat(ask("changes", "--series", "GDP*").out())
        .startsWith("1 release of 1 series in the last 1d");
  }

  @Test
  void filterAsOfADateUsesTheVintageOfThatDate() {
    Path file = TestData.published("vintages/alfred_GDPC1.txt");
    List<String> rows =
        Run.of("filter", file, "--transform", "log100", "--filter", "hp", "--as-of", "2009-02-01")
            .out()
            .lines()
            .toList();
    String[] last = rows.get(rows.size() - 1).split(",");
    assertThat(last[1]).isEqualTo("2008-Q4");
    assertThat(Double.parseDouble(last[5])).isCloseTo(-2.02, within(0.005));

    Run early = Run.of("filter", file, "--as-of", "1990-01-01");
    assertThat(early.exit()).isEqualTo(2);
    assertThat(early.err()).contains("its first vintage is 1991-12-04");
    assertThat(Run.of("filter", TestData.sample("unemp.csv"), "--as-of", "1990-01-01").err())
        .contains("does not say when");
  }

  @Test
  void sendLooksFirstAndFailsOnAReject() throws IOException {
    Path first =
        Files.writeString(folder.resolve("a.csv"), "period,sales\n2020,1\n2021,2\n2022,4\n");
    Path second = Files.writeString(folder.resolve("b.csv"), "period,sales\n2022,3.5\n2023,5\n");
    assertThat(ask("send", first, "--vintage", "2024-05-01", "--wait").exit()).isZero();

    Run preview = ask("send", second, "--replace", "--dry-run");
    assertThat(preview.exit()).isZero();
    assertThat(preview.out()).containsPattern("sales +2020 to 2022 +2022 to 2023 +1 +1 +2 +0");
    for (String how : List.of("--dry-run", "--wait")) {
      Run stale = ask("send", second, "--vintage", "2024-04-01", how);
      assertThat(stale.exit()).isEqualTo(1);
      assertThat(stale.out() + stale.err()).contains("older than the series' newest, 2024-05-01");
    }

    assertThat(ask("send", second, "--vintage", "2024-06-01", "--wait").exit()).isZero();
    assertThat(ask("changes", "--series", "sales").out())
        .containsPattern("sales +2024-06-01 +2023 +1 added, 1 revised")
        .contains("2022 was revised most, by -0.5, to 3.5.");
    assertThat(Run.of("changes", "--url", url).err()).contains("CYCLESTREAM_HTTP_TOKEN");
    assertThat(ask("changes", "--since", "today").exit()).isEqualTo(2);
  }

  private static Run ask(Object... words) {
    return Run.of(
        Stream.concat(Stream.of(words), Stream.of("--config", settings, "--url", url)).toArray());
  }

  private static List<JsonNode> lines(Run run) {
    return run.out()
        .lines()
        .map(line -> Records.parse(line.getBytes(StandardCharsets.UTF_8)))
        .toList();
  }

  /** A release, less what depends on when it was sent. */
  private static JsonNode timeless(JsonNode release) {
    return release.<ObjectNode>deepCopy().remove(List.of("id", "received", "newest", "backfill"));
  }
}
