package io.cyclestream.released;

import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.config.Config;
import io.cyclestream.config.HttpSettings;
import io.cyclestream.config.NotifySettings;
import io.cyclestream.ingest.mapping.TopicSource;
import io.cyclestream.ingest.poll.PolledSources;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A program written against a release keeps working. Metrics are held by ReleasedMetricsIT. */
class ReleasedInterfacesTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  @ParameterizedTest
  @ValueSource(strings = {"1.0.0", "1.1.0"})
  void nothingThatWasReleasedIsLost(String release) throws IOException {
    List<String> lost =
        new ArrayList<>(Files.readAllLines(RELEASED.resolve(release + "-interfaces.txt")));
    assertThat(lost).hasSizeGreaterThan(500);
    lost.removeAll(Interfaces.ofThisBuild());
    assertThat(lost).isEmpty();
  }

  @Test
  void everyReleasedConfigurationKeyIsRead() {
    Config config = Config.load(RELEASED.resolve("1.0.0-every-key.yaml"));
    assertThat(config.kafka().prefix()).isEqualTo("cycles");
    assertThat(config.cacheBytes()).isEqualTo(64 << 20);
    assertThat(HttpSettings.from(config.section("http")).port()).isEqualTo(8081);
    assertThat(NotifySettings.from(config.section("notifications")).routes()).hasSize(3);
  }

  @Test
  void everyKeyThatRelease110AddedIsRead() {
    Config config = Config.load(RELEASED.resolve("1.1.0-every-key.yaml"));
    assertThat(HttpSettings.from(config.section("http")).readToken()).isEqualTo("reader");
    assertThat(NotifySettings.from(config.section("notifications")).routes()).hasSize(3);
    assertThat(new PolledSources(Map.of("FRED_API_KEY", "a".repeat(32))).of(config)).hasSize(6);
    assertThat(TopicSource.allOf(config)).hasSize(1);
    assertThat(config.derivations().all())
        .extracting("id")
        .containsExactlyInAnyOrder("sahm", "incomplete", "us", "us.breadth");
  }

  @Test
  void theProgramIsWhereScriptsStartIt() throws ReflectiveOperationException {
    int modifiers =
        Class.forName("io.cyclestream.cli.Main").getMethod("main", String[].class).getModifiers();
    assertThat(Modifier.isStatic(modifiers)).isTrue();
  }
}
