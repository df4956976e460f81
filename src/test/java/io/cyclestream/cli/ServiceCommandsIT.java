package io.cyclestream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cyclestream.Records;
import io.cyclestream.TestData;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code demo}, {@code serve}, {@code send} and {@code tail}, as a user meets them. */
class ServiceCommandsIT {
  @TempDir private Path folder;

  @Test
  void demoShowsTheNewestEstimatesTakesMoreAndRunsAgain() throws Exception {
    int port = Child.freePort();
    String servers = "127.0.0.1:" + port;
    String count;
    try (Child demo = demo(port)) {
      demo.awaitOutput("Ctrl-C");
      assertThat(demo.output())
          .containsPattern("GDPC1 +2022-Q3")
          .containsPattern("2008-\\d\\d +PAYEMS")
          .containsPattern("2020-\\d\\d +UNRATE")
          .containsPattern("2008-\\d\\d +us is probably in recession")
          .containsPattern("2008-\\d\\d +sahm")
          .containsPattern("us expects GDPC1 to grow by .* in 2022-Q4")
          .doesNotContain("WARN", "ERROR", "Exception");
      count = demo.output().replaceFirst("(?s).*(of [\\d,]+ estimates).*", "$1");
      assertOneLine(Run.of("serve", "--data-dir", folder, "--port", 0), "is locked");

      Path mine =
          Files.writeString(folder.resolve("mine.csv"), "period,mine\n2020,1\n2021,2\n2022,4\n");
      assertThat(Run.of("send", mine, "--bootstrap-servers", servers).err())
          .startsWith("Sent 3 values of 1 series");
      demo.awaitOutput("mine       2022");
      String replayed = Run.of("replay", mine).out();
      await()
          .untilAsserted(
              () ->
                  assertThat(
                          Run.of("tail", "--exit", "--series", "m*", "--bootstrap-servers", servers)
                              .out())
                      .isEqualToNormalizingNewlines(replayed));
      demo.stop();
    }
    try (Child again = demo(port)) {
      assertThat(again.awaitOutput("Ctrl-C").output())
          .containsPattern("GDPC1 +2022-Q3")
          .contains(count);
      again.stop();
    }
    try (Child serve =
        Child.cyclestream("serve", "--data-dir", folder, "--port", 0, "--kafka-port", 0)) {
      String address =
          serve.awaitOutput("Data ").output().replaceFirst("(?s).*Dashboard +(\\S+).*", "$1");
      try (InputStream gdp = URI.create(address + "/api/v1/series/GDPC1").toURL().openStream()) {
        assertThat(Records.parse(gdp.readAllBytes()).get("transform").asText()).isEqualTo("log100");
      }
    }
  }

  @Test
  void portInUseIsOneLine() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      int port = taken.getLocalPort();
      assertOneLine(
          Run.of("serve", "--data-dir", folder, "--port", 0, "--kafka-port", port), "--kafka-port");
      assertOneLine(
          Run.of("serve", "--data-dir", folder, "--port", port, "--kafka-port", 0), "--port");
    }
  }

  @Test
  void unreachableBrokerIsOneLine() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String servers = "127.0.0.1:" + silent.getLocalPort();
      assertOneLine(
          Run.of("send", TestData.sample("unemp.csv"), "--bootstrap-servers", servers),
          "No Kafka broker answers at " + servers);
    }
  }

  @Test
  void badConfigurationStopsTheStart() throws IOException {
    Path yaml = Files.writeString(folder.resolve("bad.yaml"), "series:\n  - fliters: [hp]\n");
    Run run = Run.of("serve", "--config", yaml);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("bad.yaml, line 2", "filters");
  }

  private Child demo(int port) throws IOException {
    return Child.cyclestream(
        "demo", "--seconds", 0, "--data-dir", folder, "--port", 0, "--kafka-port", port);
  }

  private static void assertOneLine(Run run, String cause) {
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1).contains(cause);
  }
}
