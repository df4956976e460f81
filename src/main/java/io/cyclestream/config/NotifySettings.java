package io.cyclestream.config;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Internal;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code notifications} section.
 *
 * @param dashboardUrl where people reach the dashboard, for links in notifications
 */
@Internal
public record NotifySettings(
    List<URI> webhooks, List<URI> alertmanagers, @Nullable URI dashboardUrl) {
  /** Reads the section. An error never repeats a URL, which may be a secret. */
  public static NotifySettings from(Section section) {
    section.allow("webhook", "alertmanager", "dashboard-url");
    return new NotifySettings(
        urls(section, "webhook"),
        urls(section, "alertmanager"),
        section.parsed("dashboard-url", text -> url("dashboard-url", text)).orElse(null));
  }

  private static List<URI> urls(Section section, String key) {
    return section.strings(key).stream()
        .map(text -> section.placed(key, () -> url(key, text)))
        .toList();
  }

  private static URI url(String key, String text) {
    String expected =
        key + " must be a URL such as https://host/path. A host's name cannot hold an underscore.";
    try {
      URI url = new URI(text.strip());
      if (url.getHost() == null
          || url.getPort() > 65_535
          || !text.strip().matches("(?i)https?://.*")) {
        throw new BadInputException(expected);
      }
      return url;
    } catch (URISyntaxException e) {
      throw new BadInputException(expected);
    }
  }

  /** Leaves out the URLs. */
  @Override
  public String toString() {
    return webhooks.size() + " webhooks and " + alertmanagers.size() + " Alertmanagers";
  }
}
