package io.cyclestream.ingest;

import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The passwords and keys in a URL, in each spelling in which a server may repeat them. */
public final class Secrets {
  private static final Pattern SECRET_NAME =
      Pattern.compile("(?i)key|token|secret|pass|pwd|sig|auth|credential");

  /** A query's value of this length is taken for a secret, whatever its name. */
  private static final int LONG_VALUE = 20;

  private static final int SHORTEST_FRAGMENT = 4;
  private static final String MASK = "***";

  public static final Secrets NONE = new Secrets(List.of());

  private final List<String> spellings;

  private Secrets(List<String> secrets) {
    spellings =
        secrets.stream()
            .filter(secret -> !secret.isEmpty())
            .flatMap(secret -> Stream.of(secret, decoded(secret), encoded(decoded(secret))))
            .distinct()
            .sorted(Comparator.comparingInt(String::length).reversed())
            .toList();
  }

  public static Secrets of(URI url) {
    List<String> secrets = new ArrayList<>();
    String user = url.getRawUserInfo();
    if (user != null) {
      // A name with no password is a token.
      secrets.add(user.replaceFirst(":$", "").replaceFirst("^[^:]*:", ""));
      secrets.add(credentials(url));
    }
    for (String pair : Objects.requireNonNullElse(url.getRawQuery(), "").split("&", -1)) {
      String value = pair.substring(pair.indexOf('=') + 1);
      String name = pair.substring(0, pair.length() - value.length());
      if (SECRET_NAME.matcher(name).find() || value.length() >= LONG_VALUE) {
        secrets.add(value);
      }
    }
    return new Secrets(secrets);
  }

  /** The name and password of a URL that has them, as basic authentication sends them. */
  static String credentials(URI url) {
    String user = url.getUserInfo();
    return Base64.getEncoder()
        .encodeToString((user.contains(":") ? user : user + ":").getBytes(StandardCharsets.UTF_8));
  }

  boolean appearIn(String text) {
    return spellings.stream()
        .anyMatch(secret -> text.contains(isShort(secret) ? "=" + secret : secret));
  }

  /** The text without the secrets, and without the start of one where it was cut short. */
  public String hide(String text) {
    String hidden = text;
    for (String secret : spellings) {
      hidden =
          isShort(secret) ? hidden.replace("=" + secret, "=" + MASK) : hidden.replace(secret, MASK);
      for (int length = secret.length() - 1; length >= SHORTEST_FRAGMENT; length--) {
        hidden = hidden.replace(secret.substring(0, length) + "...", MASK);
      }
    }
    return hidden;
  }

  /** A few characters occur anywhere by chance, so they count only as a query's value. */
  private static boolean isShort(String secret) {
    return secret.length() < SHORTEST_FRAGMENT;
  }

  private static String decoded(String text) {
    return text.contains("%")
        ? URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8)
        : text;
  }

  private static String encoded(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8);
  }
}
