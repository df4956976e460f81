package io.cyclestream.http;

import io.cyclestream.config.HttpSettings;
import io.cyclestream.series.Text;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides who may read and write. No cookie is used, so a browser never vouches for a request. */
final class Guard {
  private static final String BEARER = "Bearer ";
  private static final Pattern ADDRESS =
      Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]");

  private final byte @Nullable [] tokenDigest;
  private final byte @Nullable [] readTokenDigest;
  private final Set<String> proxies = new HashSet<>();
  private final Set<String> ownNames = new HashSet<>(Set.of("localhost"));

  Guard(HttpSettings settings) {
    String token = settings.token();
    tokenDigest = token == null ? null : digest(token);
    readTokenDigest = settings.readToken() == null ? null : digest(settings.readToken());
    settings.allowedHosts().forEach(name -> proxies.add(name.toLowerCase(Locale.ROOT)));
    ownNames.add(hostOf(settings.host()));
    ownNames.add(hostOf(settings.advertised(0)));
  }

  /**
   * Lets a request pass, given its headers by name.
   *
   * @param writes whether the request can change anything
   * @throws Problem if it comes from another site's page, or lacks the token
   */
  void check(Function<String, @Nullable String> headers, boolean writes) {
    String host = headers.apply("Host");
    if (tokenDigest == null && host != null) {
      checkHost(hostOf(host));
    }
    if (fromAnotherSite(headers, host)) {
      throw new Problem(
          403,
          "Another site's page may not use this service. Behind a proxy, add its name to http.allowed-hosts.");
    }
    if (tokenDigest != null) {
      String given = headers.apply("Authorization");
      if (given == null || !given.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
        throw new Problem(401, "This service needs its token. Send Authorization: Bearer <token>.");
      }
      // Digests have one length, so the time taken tells nothing of the token, not even its size.
      byte[] shown = digest(given.substring(BEARER.length()).strip());
      boolean reader = MessageDigest.isEqual(readTokenDigest, shown);
      if (!reader && !MessageDigest.isEqual(tokenDigest, shown)) {
        throw new Problem(401, "The token is wrong.");
      }
      if (reader && writes) {
        throw new Problem(403, "This token can only read. Use the one in http.token.");
      }
    }
  }

  /** A site can point its own name at this machine, and its pages then count as ours. */
  private void checkHost(String name) {
    if (!ownNames.contains(name) && !proxies.contains(name) && !ADDRESS.matcher(name).matches()) {
      throw new Problem(
          403,
          Text.quote(name)
              + " is not a name of this service. Add it to http.allowed-hosts, or set a token.");
    }
  }

  private boolean fromAnotherSite(
      Function<String, @Nullable String> headers, @Nullable String host) {
    String origin = headers.apply("Origin");
    String site = headers.apply("Sec-Fetch-Site");
    if (site != null) {
      boolean followedLink = origin == null && "document".equals(headers.apply("Sec-Fetch-Dest"));
      if (!site.equals("same-origin") && !site.equals("none") && !followedLink) {
        return true;
      }
    }
    if (origin == null) {
      return false;
    }
    String authority = origin.replaceFirst("^https?://", "");
    return !authority.equalsIgnoreCase(host) && !proxies.contains(hostOf(authority));
  }

  private static String hostOf(String authority) {
    return authority.replaceFirst(":\\d*$", "").toLowerCase(Locale.ROOT);
  }

  private static byte[] digest(String token) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(token.getBytes(StandardCharsets.UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256", e);
    }
  }
}
