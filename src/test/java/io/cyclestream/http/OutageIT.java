package io.cyclestream.http;

import static io.cyclestream.http.Instance.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.TestKafka;
import io.cyclestream.broker.EmbeddedBroker;
import io.cyclestream.config.Config;
import io.cyclestream.http.Instance.Reply;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.Test;

/** An outside broker hangs, and then drops its connections, while files are uploaded. */
class OutageIT {
  private static final String FILE = "year,a,b\n2020,1,5\n2021,2,6\n";
  private static final Executor OWN_THREAD = work -> new Thread(work).start();

  @Test
  void uploadIsToldTheTruthAndTheServiceGoesOn() throws IOException {
    try (Relay relay = new Relay();
        EmbeddedBroker broker =
            EmbeddedBroker.start(
                TestKafka.folder(),
                0,
                Map.of("advertised.listeners", "PLAINTEXT://127.0.0.1:" + relay.port()))) {
      relay.leadTo(broker.port());
      Config config =
          TestKafka.anotherInstance(Config.parse("kafka: {partitions: 1}"))
              .withFlag("kafka.bootstrap-servers", "127.0.0.1:" + relay.port());
      try (Instance service = new Instance(config).ready()) {
        service.publish("a", "2019", 1);
        service.awaitPeriod("a", "2019");

        relay.hang(true);
        Config other = TestKafka.anotherInstance(config).withFlag("kafka.prefix", "late");
        var starting = CompletableFuture.supplyAsync(() -> new Instance(other), OWN_THREAD);
        Reply unconfirmed = service.post("", FILE);
        assertThat(unconfirmed.status()).isEqualTo(503);
        assertThat(unconfirmed.text()).contains("Sending it again is harmless");
        var again = CompletableFuture.supplyAsync(() -> service.post("", FILE), OWN_THREAD);
        // By then the other instance has waited longer than one call to Kafka may take.
        eventually().until(() -> stalledFor(service).toSeconds() >= 11);
        assertThat(service.get(Instance.pathOf("a")).status()).isEqualTo(200);

        relay.cut();
        relay.hang(false);
        starting.join().close();
        assertThat(again.join().status()).isEqualTo(202);
        service.awaitPeriod("a", "2021");
        assertThat(service.awaitPeriod("b", "2021").path("estimates").findValuesAsText("observed"))
            .containsExactly("5.0", "6.0");
        eventually().until(() -> stalledFor(service).toSeconds() < 5);
      }
    }
  }

  private static Duration stalledFor(Instance service) {
    String metric = "cyclestream_stalled_seconds ";
    String line =
        service
            .get("/metrics")
            .text()
            .lines()
            .filter(each -> each.startsWith(metric))
            .findFirst()
            .orElseThrow();
    return Duration.ofSeconds((long) Double.parseDouble(line.substring(metric.length())));
  }
}
