package io.cyclestream.http;

import static io.cyclestream.http.Instance.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.TestKafka;
import io.cyclestream.config.Config;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class NotificationsIT {
  @AutoClose private final Inbox healthy = new Inbox();
  @AutoClose private final Inbox flaky = new Inbox();
  @AutoClose private final Inbox alertmanager = new Inbox();

  @AutoClose private final Inbox routed = new Inbox();

  private final Config config =
      TestKafka.config(
          """
          kafka: {partitions: 1}
          notifications: {webhook: ["%s", "%s"], alertmanager: "%s", routes: [{tags: desk, statuses: resolved, webhook: "%s"}]}
          series: [{filters: {d: "diff:h=1"}, alerts: [{rule: threshold, filter: d, above: 5}], match: ["*"], tags: desk}]
          """
              .formatted(healthy.url(), flaky.url(), alertmanager.url(), routed.url()));

  /** Publishes a series whose newest value sets off the rule. */
  private static void jump(Instance service, String id) {
    service.publish("", "year," + id + "\n2020,0\n2021,0\n2022,10\n");
  }

  private static List<String> told(Inbox inbox) {
    return inbox.taken().stream()
        .map(alert -> alert.path("series").asText() + " " + alert.path("status").asText())
        .distinct()
        .toList();
  }

  @Test
  void aDeadReceiverHoldsUpNothingAndMissesNothingThroughARestart() {
    flaky.answer = body -> 503;
    try (Instance service = new Instance(config, "only").ready()) {
      service.publish("", "year,past\n2019,0\n2020,0\n2021,10\n2022,10\n2023,10\n");
      jump(service, "open");
      jump(service, "brief");
      service.publish("brief", "2023", 10);
      eventually()
          .until(
              () ->
                  told(healthy).size() == 3
                      && told(routed).equals(List.of("brief resolved"))
                      && flaky.letters.size() > 1
                      && alertmanager.taken().size() >= 3);
      assertThat(service.get("/api/v1/alerts?historical=true").json().findValuesAsText("series"))
          .contains("past");
      assertThat(service.get("/metrics").text())
          .containsPattern(
              "notifications_total\\{outcome=\"failed\",receiver=\"webhook-2\"} [1-9]");
    }
    assertThat(told(healthy)).containsExactly("open firing", "brief firing", "brief resolved");

    flaky.answer = body -> 200;
    alertmanager.letters.clear();
    try (Instance service = new Instance(config, "only")) {
      service.ready();
      eventually().until(() -> told(flaky).equals(told(healthy)));
      // Its record was delivered before the restart, so this one comes from the store.
      eventually()
          .until(
              () ->
                  alertmanager.taken().stream()
                      .anyMatch(body -> body.findValuesAsText("series").equals(List.of("open"))));
    }
  }

  @Test
  void anAlertThatIsRefusedAgainAndAgainDoesNotBlockThoseBehindIt() {
    flaky.answer = body -> body.path("series").asText().equals("unwelcome") ? 400 : 200;
    try (Instance service = new Instance(config).ready()) {
      jump(service, "unwelcome");
      jump(service, "next");
      eventually().until(() -> told(flaky).equals(List.of("next firing")));
      assertThat(service.get("/metrics").text())
          .contains("{outcome=\"refused\",receiver=\"webhook-2\"} 1");
    }
  }
}
