package io.cyclestream.notify;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.series.Text;
import java.io.IOException;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** Posts each alert's record, with the {@code text} field that Slack shows. */
final class Webhook implements Receiver {
  private final PostEndpoint endpoint;
  private final @Nullable URI dashboard;

  Webhook(URI url, @Nullable URI dashboard) {
    this.endpoint = new PostEndpoint(url);
    this.dashboard = dashboard;
  }

  /** The address of the page of an alert's series. */
  static String link(URI dashboard, JsonNode alert) {
    String id = Text.percentEncoded(alert.path("series").asText());
    return dashboard.toString().replaceFirst("/*$", "/") + "#/series/" + id;
  }

  @Override
  public void deliver(JsonNode alert) throws IOException, InterruptedException {
    // Slack takes <...> for a link or a mention, so an id could otherwise ping a whole channel.
    String text =
        alert
            .path("message")
            .asText()
            .replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;");
    ObjectNode body = alert.deepCopy();
    if (dashboard != null) {
      body.put("link", link(dashboard, alert));
      text += " " + link(dashboard, alert);
    }
    endpoint.post(body.put("text", text));
  }
}
