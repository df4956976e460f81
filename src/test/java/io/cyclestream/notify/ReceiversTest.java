package io.cyclestream.notify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.http.Inbox;
import io.cyclestream.wire.JsonTrees;
import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ReceiversTest {
  @AutoClose private final Inbox inbox = new Inbox();
  private Instant now = Instant.parse("2024-01-01T00:00:00Z");
  private Optional<List<JsonNode>> standing = Optional.of(List.of());
  private final Alertmanager alertmanager =
      new Alertmanager(inbox.url(), null, () -> standing, () -> now);

  private static ObjectNode alert(String series, String status) {
    return JsonTrees.object()
        .put("id", series + "/1")
        .put("series", series)
        .put("rule", "turn")
        .put("status", status)
        .put("period", "2023-Q4")
        .put("message", series + " peaked.");
  }

  @Test
  void aWebhookGetsTheRecordAndTextThatSlackCannotTakeForMarkup() throws Exception {
    URI url = URI.create(inbox.url().toString().replace("//", "//me:pw@") + "/hook");
    new Webhook(url, URI.create("http://localhost/c"))
        .deliver(alert("<!channel> a&b", "confirmed"));
    Inbox.Letter letter = inbox.letters.get(0);
    assertThat(letter.authorization()).isEqualTo("Basic bWU6cHc=");
    assertThat(letter.body().path("series").asText()).isEqualTo("<!channel> a&b");
    assertThat(letter.body().path("text").asText())
        .isEqualTo(
            "&lt;!channel&gt; a&amp;b peaked. http://localhost/c/#/series/%3C%21channel%3E%20a%26b");
  }

  @Test
  void aFailureDoesNotRepeatTheUrl() {
    inbox.answer = body -> 500;
    Webhook webhook = new Webhook(inbox.url().resolve("/s3cret"), null);
    assertThatThrownBy(() -> webhook.deliver(alert("a", "firing")))
        .isInstanceOf(IOException.class)
        .hasMessage("it answered 500");
  }

  @Test
  void anAlertEndsUnderTheLabelsWithWhichItBeganThoughItWasRedated() throws Exception {
    for (String[] life :
        new String[][] {
          {"firing", "resolved"}, {"provisional", "retracted"}, {"provisional", "confirmed"}
        }) {
      inbox.letters.clear();
      alertmanager.deliver(alert("a", life[0]));
      alertmanager.deliver(alert("a", life[1]).put("period", "2023-Q3"));
      JsonNode began = inbox.taken().get(0).get(0);
      JsonNode ended = inbox.taken().get(1).get(0);
      assertThat(ended.get("labels")).isEqualTo(began.get("labels"));
      assertThat(Instant.parse(began.path("endsAt").asText()))
          .isAfter(now.plus(Alertmanager.REPEAT));
      assertThat(Instant.parse(ended.path("endsAt").asText())).isEqualTo(now);
    }
    assertThat(inbox.taken().get(1).at("/1/labels/status").asText()).isEqualTo("confirmed");
    assertThat(inbox.letters.get(0).path()).isEqualTo("/api/v2/alerts");
  }

  @Test
  void openAlertsAreRepeatedUnlessHistoricalOrSeenOnlyOnce() throws Exception {
    JsonNode live = alert("live", "firing");
    JsonNode old = alert("old", "firing").put("historical", true);
    look(Optional.of(List.of(live, old)));
    look(Optional.of(List.of(live, old, alert("uncommitted", "firing"))));
    alertmanager.maintain();
    look(Optional.of(List.of(live, old)));
    look(Optional.empty());
    assertThat(inbox.taken())
        .hasSize(2)
        .allSatisfy(body -> assertThat(body.findValuesAsText("series")).containsExactly("live"));
  }

  private void look(Optional<List<JsonNode>> open) throws Exception {
    standing = open;
    now = now.plus(Alertmanager.REPEAT);
    alertmanager.maintain();
  }
}
