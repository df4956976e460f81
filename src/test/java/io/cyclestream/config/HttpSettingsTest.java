package io.cyclestream.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cyclestream.series.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HttpSettingsTest {
  private static HttpSettings settings(String keys) {
    return HttpSettings.from(Config.parse("http: {" + keys + "}").section("http"));
  }

  @Test
  void listensOnLoopbackWithoutATokenByDefault() {
    HttpSettings settings = settings("");
    assertThat(settings.advertised(settings.port())).isEqualTo("127.0.0.1:8080");
    assertThat(settings.token()).isNull();
    assertThat(settings.cycleGauges()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.0.0.0", "'::'"})
  void anyOtherAddressNeedsATokenOrAnOptOut(String host) {
    assertThatThrownBy(() -> settings("host: " + host))
        .hasMessageContaining("CYCLESTREAM_HTTP_TOKEN")
        .hasMessageContaining("allow-anonymous");
    assertThat(settings("token: s3cret, host: " + host).token()).isEqualTo("s3cret");
    assertThat(settings("allow-anonymous: true, host: " + host).listensEverywhere()).isTrue();
  }

  @Test
  void aFlagCannotSlipPastTheNeedForAToken() {
    Config config = Config.defaults().withFlag("http.host", "0.0.0.0");
    assertThatThrownBy(() -> HttpSettings.from(config.section("http")))
        .hasMessageStartingWith("--host: ");
    Config secured = config.withEnvironment(Map.of("CYCLESTREAM_HTTP_TOKEN", "s3cret"));
    assertThat(HttpSettings.from(secured.section("http")))
        .asString()
        .contains("0.0.0.0")
        .doesNotContain("s3cret");
  }

  @Test
  void aTokenFileMayEndWithALineBreak(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("token"), "s3cret\n");
    assertThat(settings("token-file: " + file).token()).isEqualTo("s3cret");
  }

  @ParameterizedTest
  @CsvSource({
    "advertised: node-1, node-1:7",
    "advertised: 'node-1:80', node-1:80",
    "host: '::1', [::1]:7"
  })
  void advertisesTheBoundPortUnlessOneIsGiven(String keys, String expected) {
    assertThat(settings(keys).advertised(7)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "token: my s3cret|no spaces",
        "token: ''|1 to 1024",
        "token: s3cret, token-file: f|not both",
        "token-file: /no/such/s3cret|cannot be read",
        "tokn: s3cret|Did you mean token?",
        "host: 'localhost:80'|no port",
        "advertised: 'http://a'|host:port",
        "allowed-hosts: ['https://a']|no scheme",
        "max-body-mb: 0|from 1 to 1024"
      })
  void aMistakeIsNamedWithItsLineAndWithoutItsValue(String keys, String expected) {
    assertThatThrownBy(() -> settings(keys))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("line 1", expected)
        .hasMessageNotContaining("s3cret");
  }
}
