package io.cyclestream.notify;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.series.Text;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Posts each alert's record, with its message also in {@code text}, which chat systems show. */
class Webhook implements Receiver {
  final PostEndpoint endpoint;
  private final @Nullable URI dashboard;

  Webhook(PostEndpoint endpoint, @Nullable URI dashboard) {
    this.endpoint = endpoint;
    this.dashboard = dashboard;
  }

  /** The address of the page of an alert's series. */
  static String link(URI dashboard, JsonNode alert) {
    String id = Text.percentEncoded(alert.path("series").asText());
    return dashboard.toString().replaceFirst("/*$", "/") + "#/series/" + id;
  }

  @Override
  public void deliver(List<JsonNode> alerts) throws IOException, InterruptedException {
    for (JsonNode alert : alerts) {
      ObjectNode body = alert.deepCopy();
      if (dashboard != null) {
        body.put("link", link(dashboard, alert));
      }
      endpoint.post(body.put("text", text(alert)));
    }
  }

  /** An alert as a line for people. */
  final String text(JsonNode alert) {
    String doubt = alert.has("suspect") ? " " + alert.path("suspect").asText() : "";
    // Slack takes <...> for a link or a mention, so an id could otherwise ping a whole channel.
    String text =
        (alert.path("message").asText() + doubt)
            .replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;");
    return dashboard == null ? text : text + " " + link(dashboard, alert);
  }
}
