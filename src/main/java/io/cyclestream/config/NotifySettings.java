package io.cyclestream.config;

import io.cyclestream.series.Internal;
import java.net.URI;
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
        section.url("dashboard-url").orElse(null));
  }

  private static List<URI> urls(Section section, String key) {
    return section.strings(key).stream()
        .map(text -> section.placed(key, () -> Scalars.url(key, text)))
        .toList();
  }

  /** Leaves out the URLs. */
  @Override
  public String toString() {
    return webhooks.size() + " webhooks and " + alertmanagers.size() + " Alertmanagers";
  }
}
