package io.cyclestream.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
    assertThat(settings.routes())
        .extracting(Route::name)
        .containsExactly("webhook-1", "alertmanager-1", "alertmanager-2");
    assertThat(settings.routes().get(0).url()).isEqualTo(URI.create("https://localhost/s3cret"));
    assertThat(settings.toString()).doesNotContain("s3cret");
  }

  private static Route route(String keys) {
    return NotifySettings.from(
            Config.parse("notifications: {routes: [{" + keys + "}]}").section("notifications"))
        .routes()
        .get(0);
  }

  @Test
  void aRouteTakesWhatFitsAllOfItsLists() {
    Route route =
        route(
            "match: [a*, b], tags: labour, rules: [downturn], statuses: firing, webhook: 'http://localhost'");
    assertThat(route.takes("ab", List.of("us", "labour"), "downturn", "firing")).isTrue();
    assertThat(route.takes("c", List.of("labour"), "downturn", "firing")).isFalse();
    assertThat(route.takes("b", List.of("us"), "downturn", "firing")).isFalse();
    assertThat(route.takes("b", List.of("labour"), "turn", "firing")).isFalse();
    assertThat(route.takes("b", List.of("labour"), "downturn", "resolved")).isFalse();
  }

  @Test
  void slackIsKnownByItsAddressUnlessTheFormatIsGiven() {
    assertThat(route("webhook: 'https://hooks.slack.com/triggers/x'").kind())
        .isEqualTo(Route.Kind.SLACK);
    assertThat(route("webhook: 'http://localhost/services/T0/B0/x'").kind())
        .isEqualTo(Route.Kind.SLACK);
    assertThat(route("webhook: 'http://localhost/hook', format: slack").kind())
        .isEqualTo(Route.Kind.SLACK);
    assertThat(route("webhook: 'http://localhost/hook'").kind()).isEqualTo(Route.Kind.WEBHOOK);
  }

  @Test
  void aMistakeInARouteIsNamed(@TempDir Path folder) throws IOException {
    assertThatThrownBy(() -> route("tags: a")).hasMessageContaining("needs one receiver");
    assertThatThrownBy(() -> route("rules: downturns, webhook: 'http://localhost'"))
        .hasMessageContaining("Did you mean downturn?");
    Path key = Files.writeString(folder.resolve("key"), "whsec_s3cret");
    assertThatThrownBy(() -> route("secret-file: '" + key + "', webhook: 'http://localhost'"))
        .hasMessageContaining("openssl rand")
        .hasMessageNotContaining("s3cret");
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
