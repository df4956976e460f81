package io.cyclestream.notify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.http.Inbox;
import io.cyclestream.wire.JsonTrees;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class DeliveryTest {
  @AutoClose private final Inbox inbox = new Inbox();
  private final PostEndpoint endpoint = new PostEndpoint(inbox.url(), WebhookSigner.NONE);
  private final List<JsonNode> forty =
      IntStream.range(0, 40)
          .<JsonNode>mapToObj(
              i -> JsonTrees.object().put("id", i).put("message", "<" + i + "> fell."))
          .toList();
  private long millis;

  private Delivery to(Receiver receiver) {
    return new Delivery("test", receiver, () -> millis * 1_000_000, new SimpleMeterRegistry());
  }

  @Test
  void slackGetsABurstAsOneMessageAndThenASecondOfQuiet() throws Exception {
    Delivery delivery = to(new SlackWebhook(endpoint, null));
    assertThat(delivery.send(forty)).isEqualTo(40);
    assertThat(inbox.taken())
        .singleElement()
        .satisfies(
            body ->
                assertThat(body.path("text").asText())
                    .hasLineCount(41)
                    .endsWith("&lt;39&gt; fell."));
    assertWaits(delivery, 1000);
  }

  @Test
  void aBurstThatIsRefusedGoesOneByOne() throws Exception {
    inbox.answer = body -> body.has("id") ? 200 : 400;
    Delivery delivery = to(new SlackWebhook(endpoint, null));
    assertThat(delivery.send(forty)).isZero();
    assertThat(delivery.send(forty)).isEqualTo(1);
  }

  @Test
  void anyOtherWebhookGetsEachAlertAtOnceUntilItAsksForLess() throws Exception {
    Delivery delivery = to(new Webhook(endpoint, null));
    assertThat(delivery.send(forty)).isEqualTo(1);
    assertThat(delivery.isWaiting()).isFalse();

    inbox.answer = body -> 429;
    inbox.retryAfter = "30";
    assertThat(delivery.send(forty)).isZero();
    assertWaits(delivery, 30_000);
    inbox.answer = body -> 200;
    assertThat(delivery.send(forty)).isEqualTo(1);
    assertWaits(delivery, 1000);
  }

  @Test
  void aDistantDateInRetryAfterCountsAsAnHour() throws Exception {
    inbox.answer = body -> 503;
    inbox.retryAfter = "Tue, 31 Dec 2999 23:59:59 GMT";
    Delivery delivery = to(new Webhook(endpoint, null));
    delivery.send(forty);
    assertWaits(delivery, 3_600_000);
  }

  private void assertWaits(Delivery delivery, long wait) {
    millis += wait - 1;
    assertThat(delivery.isWaiting()).isTrue();
    millis += 1;
    assertThat(delivery.isWaiting()).isFalse();
  }
}
