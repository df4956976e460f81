package io.cyclestream.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.config.Config;
import io.cyclestream.config.HttpSettings;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuardTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          200 | port: 1 | Host=localhost:8080
          200 | port: 1 | Host=[::1]:8080
          200 | port: 1 | Host=127.0.0.1:8080;Origin=http://127.0.0.1:8080;Sec-Fetch-Site=same-origin
          200 | port: 1 | Host=localhost:8080;Sec-Fetch-Site=cross-site;Sec-Fetch-Dest=document
          403 | port: 1 | Host=other.example:8080
          403 | port: 1 | Host=127.0.0.1.other.example
          403 | port: 1 | Host=other.example:8080;Origin=http://other.example:8080
          403 | port: 1 | Host=localhost:8080;Origin=http://other.example
          403 | port: 1 | Host=localhost:8080;Origin=http://localhost:3000
          403 | port: 1 | Host=localhost:8080;Origin=null
          403 | port: 1 | Host=localhost:8080;Sec-Fetch-Site=cross-site;Sec-Fetch-Dest=script
          403 | port: 1 | Host=localhost:8080;Sec-Fetch-Site=same-site;Sec-Fetch-Dest=empty
          403 | port: 1 | Host=localhost:8080;Origin=http://other.example;Sec-Fetch-Site=cross-site;Sec-Fetch-Dest=document
          200 | allowed-hosts: Cycles.example | Host=cycles.example
          200 | allowed-hosts: cycles.example | Host=localhost:8080;Origin=https://cycles.example
          200 | advertised: node-1 | Host=node-1:8080
          200 | token: s3cret | Host=any.example;Authorization=Bearer s3cret
          200 | token: s3cret | Host=any.example;Authorization=bearer s3cret
          200 | token: s3cret, read-token: look | Host=localhost;Authorization=Bearer look
          403 | token: s3cret, read-token: look | Host=localhost;Authorization=Bearer look;Writes=yes
          200 | token: s3cret, read-token: look | Host=localhost;Authorization=Bearer s3cret;Writes=yes
          401 | token: s3cret | Host=localhost
          401 | token: s3cret | Host=localhost;Authorization=Bearer s3cre
          401 | token: s3cret | Host=localhost;Authorization=Bearer s3crets
          401 | token: s3cret | Host=localhost;Authorization=s3cret
          403 | token: s3cret | Host=localhost;Authorization=Bearer s3cret;Origin=http://other.example
          """)
  void admitsOnlyItsOwnPagesAndTheTokensHolders(int expected, String keys, String lines) {
    Guard guard =
        new Guard(HttpSettings.from(Config.parse("http: {" + keys + "}").section("http")));
    Map<String, String> headers = new HashMap<>();
    for (String line : lines.split(";")) {
      headers.put(line.split("=")[0], line.split("=")[1]);
    }
    int status = 200;
    try {
      guard.check(headers::get, headers.containsKey("Writes"));
    } catch (Problem problem) {
      status = problem.status();
    }
    assertThat(status).isEqualTo(expected);
  }
}
