package io.cyclestream.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NotifySettingsTest {
  @Test
  void takesOneUrlOrSeveralAndNeverShowsThem() {
    Config config =
        Config.parse("notifications: {alertmanager: ['http://localhost:1', 'http://localhost:2']}")
            .withEnvironment(
                Map.of("CYCLESTREAM_NOTIFICATIONS_WEBHOOK", "https://localhost/s3cret"));
    NotifySettings settings = NotifySettings.from(config.section("notifications"));
    assertThat(settings.webhooks()).containsExactly(URI.create("https://localhost/s3cret"));
    assertThat(settings.alertmanagers()).hasSize(2);
    assertThat(settings.toString()).doesNotContain("s3cret");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "localhost/s3cret",
        "ftp://localhost/s3cret",
        "http://localhost/a s3cret",
        "http://localhost:99999/s3cret"
      })
  void aBadUrlIsRefusedWithoutBeingRepeated(String url) {
    Section section = Config.parse("notifications:\n  webhook: " + url).section("notifications");
    assertThatThrownBy(() -> NotifySettings.from(section))
        .hasMessageContainingAll("line 2", "must be a URL")
        .hasMessageNotContaining("s3cret");
  }
}
