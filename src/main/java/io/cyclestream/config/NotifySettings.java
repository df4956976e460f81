package io.cyclestream.config;

import io.cyclestream.alert.Alert;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Internal;
import io.cyclestream.series.Text;
import java.net.URI;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code notifications} section.
 *
 * @param routes every receiver, those that get everything first
 * @param dashboardUrl where people reach the dashboard, for links in notifications
 */
@Internal
public record NotifySettings(List<Route> routes, @Nullable URI dashboardUrl) {
  /** The names that an alert's rule can have. */
  public static final List<String> RULES =
      List.of("turn", "downturn", "threshold", "overdue", "recession");

  private static final List<String> STATUSES =
      Stream.of(Alert.Status.values()).map(Alert.Status::toString).toList();
  private static final Pattern SLACK =
      Pattern.compile("hooks\\.slack(-gov)?\\.com/.*|[^/]*(/.*)?/services/T\\w+/B\\w+/\\w+");
  private static final int LONGEST_SECRETS = 1024;
  private static final int SHORTEST_KEY = 24;

  /** Reads the section. An error never repeats a URL or a secret. */
  public static NotifySettings from(Section section) {
    section.allow("webhook", "alertmanager", "dashboard-url", "format", "secret-file", "routes");
    List<Route> routes = new ArrayList<>();
    for (String key : List.of("webhook", "alertmanager")) {
      List<String> urls = section.strings(key);
      for (int i = 0; i < urls.size(); i++) {
        routes.add(route(section, key + "-" + (i + 1), key, urls.get(i)));
      }
    }
    int place = 0;
    for (Section entry : section.sections("routes")) {
      entry.allow(
          "name",
          "match",
          "tags",
          "rules",
          "statuses",
          "webhook",
          "alertmanager",
          "format",
          "secret-file");
      if (entry.has("webhook") == entry.has("alertmanager")) {
        throw entry.error("webhook", "a route needs one receiver: webhook or alertmanager.");
      }
      place++;
      String name = "route-" + entry.parsed("name", NotifySettings::checkName).orElse("" + place);
      if (routes.stream().anyMatch(route -> route.name().equals(name))) {
        throw entry.error("name", "another route has this name. Give each its own.");
      }
      String key = entry.has("webhook") ? "webhook" : "alertmanager";
      routes.add(route(entry, name, key, entry.string(key).orElseThrow()));
    }
    return new NotifySettings(List.copyOf(routes), section.url("dashboard-url").orElse(null));
  }

  private static Route route(Section section, String name, String key, String text) {
    URI url = section.placed(key, () -> Scalars.url(key, text));
    boolean slack =
        section
            .parsed(
                "format", word -> oneOf("format", word, List.of("json", "slack")).equals("slack"))
            .orElse(SLACK.matcher(url.getHost() + url.getRawPath()).matches());
    return new Route(
        name,
        key.equals("alertmanager")
            ? Route.Kind.ALERTMANAGER
            : slack ? Route.Kind.SLACK : Route.Kind.WEBHOOK,
        url,
        section.each("match", pattern -> pattern),
        section.each("tags", tag -> tag),
        section.each("rules", word -> oneOf("rule", word, RULES)),
        section.each("statuses", word -> oneOf("status", word, STATUSES)),
        section.parsed("secret-file", NotifySettings::readSecrets).orElse(List.of()));
  }

  private static String oneOf(String what, String word, List<String> words) {
    if (!words.contains(word)) {
      throw new BadInputException(
          "%s is not a %s. Did you mean %s?"
              .formatted(Text.quote(word), what, Text.nearest(word, words)));
    }
    return word;
  }

  private static String checkName(String name) {
    if (!name.matches("[A-Za-z0-9._-]{1,64}")) {
      throw new BadInputException(
          "a route's name is up to 64 letters, digits, dots, dashes or underscores.");
    }
    return name;
  }

  /** One secret, or several while one replaces another. */
  private static List<String> readSecrets(String file) {
    List<String> secrets =
        Stream.of(SecretFile.read("secret-file", file, LONGEST_SECRETS).split("\\s+", -1))
            .map(word -> word.replaceFirst("^whsec_", ""))
            .toList();
    try {
      if (secrets.stream()
          .allMatch(secret -> Base64.getDecoder().decode(secret).length >= SHORTEST_KEY)) {
        return secrets;
      }
    } catch (IllegalArgumentException e) {
      throw badSecret();
    }
    throw badSecret();
  }

  private static BadInputException badSecret() {
    return new BadInputException(
        "a secret is whsec_ and at least %d bytes in base64. Make one with: echo whsec_$(openssl rand -base64 32)"
            .formatted(SHORTEST_KEY));
  }

  /** Leaves out the URLs. */
  @Override
  public String toString() {
    return routes.size() + " receivers";
  }
}
