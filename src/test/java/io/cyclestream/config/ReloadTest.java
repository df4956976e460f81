package io.cyclestream.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReloadTest {
  @TempDir private Path folder;

  @Test
  void appliesWhatCanChangeAndNamesWhatCannot() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("c.yaml"), "cache-mb: 1\nseries: [{window: 20}]\nsettle: 3s");
    Config running = Config.load(file).withFlag("kafka.prefix", "flagged");
    Files.writeString(file, "# A comment\nsettle: '3s'\ncache-mb: 2\nseries: [{window: 30}]");

    Reload reload = Reload.of(running);

    assertThat(reload.changed()).containsExactly("series");
    assertThat(reload.ignored()).containsExactly("cache-mb");
    assertThat(reload.config().rules().ruleFor("x").window()).isEqualTo(30);
    assertThat(reload.config().cacheBytes()).isEqualTo(1 << 20);
    assertThat(reload.config().kafka().prefix()).isEqualTo("flagged");
    assertThat(Reload.of(reload.config()).changed()).isEmpty();
  }
}
