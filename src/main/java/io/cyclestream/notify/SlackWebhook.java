package io.cyclestream.notify;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.series.Text;
import io.cyclestream.wire.JsonTrees;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Slack takes one message a second, so alerts that come together go in one. */
final class SlackWebhook extends Webhook {
  private static final int MOST_ALERTS = 50;

  /** Slack cuts a message off at 40,000 characters. */
  private static final int LONGEST_LINE = 780;

  SlackWebhook(PostEndpoint endpoint, @Nullable URI dashboard) {
    super(endpoint, dashboard);
  }

  @Override
  public int batchSize() {
    return MOST_ALERTS;
  }

  @Override
  public Duration pause() {
    return Duration.ofSeconds(1);
  }

  @Override
  public void deliver(List<JsonNode> alerts) throws IOException, InterruptedException {
    if (alerts.size() == 1) {
      super.deliver(alerts);
      return;
    }
    StringBuilder text = new StringBuilder(alerts.size() + " alerts:");
    alerts.forEach(alert -> text.append("\n• ").append(Text.shorten(text(alert), LONGEST_LINE)));
    endpoint.post(JsonTrees.object().put("text", text.toString()));
  }
}
