package io.cyclestream.notify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.http.Inbox;
import io.cyclestream.wire.JsonTrees;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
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
    new Webhook(new PostEndpoint(url, WebhookSigner.NONE), URI.create("http://localhost/c"))
        .deliver(List.of(alert("<!channel> a&b", "confirmed")));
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
    inbox.reason = "no_service\nat /s3cret";
    Webhook webhook =
        new Webhook(new PostEndpoint(inbox.url().resolve("/s3cret"), WebhookSigner.NONE), null);
    assertThatThrownBy(() -> webhook.deliver(List.of(alert("a", "firing"))))
        .isInstanceOf(IOException.class)
        .hasMessage("it answered 500, no_service at /***");
  }

  @Test
  void anAlertEndsUnderTheLabelsWithWhichItBeganThoughItWasRedated() throws Exception {
    for (String[] life :
        new String[][] {
          {"firing", "resolved"}, {"provisional", "retracted"}, {"provisional", "confirmed"}
        }) {
      inbox.letters.clear();
      alertmanager.deliver(List.of(alert("a", life[0])));
      alertmanager.deliver(List.of(alert("a", life[1]).put("period", "2023-Q3")));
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

  @Test
  void endsAndConfirmationsAreRepeatedForAWhileUnchanged() throws Exception {
    alertmanager.deliver(List.of(alert("a", "resolved")));
    alertmanager.deliver(List.of(alert("b", "confirmed")));
    look(Optional.empty());
    assertThat(inbox.taken().get(2))
        .containsExactly(
            inbox.taken().get(0).get(0), inbox.taken().get(1).get(0), inbox.taken().get(1).get(1));

    now = now.plusSeconds(20 * 60);
    look(Optional.empty());
    assertThat(inbox.taken().get(3).findValuesAsText("status")).containsExactly("confirmed");
    now = now.plusSeconds(60 * 60);
    look(Optional.empty());
    assertThat(inbox.taken()).hasSize(4);
  }

  @Test
  void aMessageIsSignedWithEachSecretOverItsIdTimeAndBody() throws Exception {
    byte[] key = "twenty-four bytes of key".getBytes(StandardCharsets.US_ASCII);
    String secret = Base64.getEncoder().encodeToString(key);
    Webhook webhook =
        new Webhook(
            new PostEndpoint(inbox.url(), new WebhookSigner(List.of(secret, secret), () -> now)),
            null);
    webhook.deliver(List.of(alert("ä", "firing"), alert("ä", "firing"), alert("ä", "resolved")));

    Inbox.Letter letter = inbox.letters.get(0);
    String id = letter.headers().getFirst("webhook-id");
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(key, "HmacSHA256"));
    String signed = id + ".1704067200." + new String(letter.bytes(), StandardCharsets.UTF_8);
    String expected =
        "v1,"
            + Base64.getEncoder()
                .encodeToString(mac.doFinal(signed.getBytes(StandardCharsets.UTF_8)));
    assertThat(letter.headers().getFirst("webhook-timestamp")).isEqualTo("1704067200");
    assertThat(letter.headers().getFirst("webhook-signature")).isEqualTo(expected + " " + expected);
    assertThat(inbox.letters)
        .extracting(each -> each.headers().getFirst("webhook-id").equals(id))
        .containsExactly(true, true, false);
  }

  private void look(Optional<List<JsonNode>> open) throws Exception {
    standing = open;
    now = now.plus(Alertmanager.REPEAT);
    alertmanager.maintain();
  }
}
