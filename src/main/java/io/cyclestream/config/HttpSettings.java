package io.cyclestream.config;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Internal;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code http} section.
 *
 * @param host a name or an address; an IPv6 address is in brackets
 * @param port 0 for any free one
 * @param readToken a second token, which can change nothing
 * @param advertised the host, or host:port, at which other instances reach this one
 * @param allowedHosts the names under which a proxy offers the service
 * @param cycleGauges patterns of the series whose cycles are metrics
 */
@Internal
public record HttpSettings(
    String host,
    int port,
    @Nullable String token,
    @Nullable String readToken,
    @Nullable String advertised,
    List<String> allowedHosts,
    int maxBodyBytes,
    int maxEventClients,
    List<String> cycleGauges,
    int maxCycleGauges) {
  private static final String HOST = "([A-Za-z0-9][A-Za-z0-9.-]*|\\[[0-9A-Fa-f:.]+])";
  private static final int LONGEST_TOKEN = 1024;

  /**
   * Reads the section.
   *
   * @throws BadInputException on a mistake, or if others could connect and there is no token
   */
  public static HttpSettings from(Section section) {
    section.allow(
        "host",
        "port",
        "token",
        "token-file",
        "read-token",
        "read-token-file",
        "allow-anonymous",
        "advertised",
        "allowed-hosts",
        "max-body-mb",
        "max-event-clients",
        "cycle-gauges",
        "max-cycle-gauges");
    String host = section.parsed("host", HttpSettings::checkHost).orElse("127.0.0.1");
    String token = token(section, "token");
    String readToken = token(section, "read-token");
    if (readToken != null && (token == null || token.equals(readToken))) {
      throw section.error(
          "read-token", "a token that only reads needs another, http.token, for those who write.");
    }
    boolean anonymous = section.bool("allow-anonymous").orElse(false);
    if (token == null
        && !anonymous
        && !section.placed("host", () -> resolve(host)).isLoopbackAddress()) {
      throw section.error(
          "host",
          "other machines can reach this address, so it needs a token. Set CYCLESTREAM_HTTP_TOKEN, or"
              + " set http.allow-anonymous to true to let anyone read, write and delete series.");
    }
    List<String> allowedHosts = section.strings("allowed-hosts");
    if (!allowedHosts.stream().allMatch(name -> name.matches(HOST))) {
      throw section.error(
          "allowed-hosts", "expected names such as cycles.example.org, with no scheme or port.");
    }
    return new HttpSettings(
        host,
        section.integer("port", 0, 65_535).orElse(8080),
        token,
        readToken,
        section.parsed("advertised", HttpSettings::checkAdvertised).orElse(null),
        allowedHosts,
        section.integer("max-body-mb", 1, 1024).orElse(32) << 20,
        section.integer("max-event-clients", 1, 1000).orElse(64),
        section.strings("cycle-gauges"),
        section.integer("max-cycle-gauges", 1, 10_000).orElse(100));
  }

  /** The host:port at which other instances reach this one, once it listens on a port. */
  public String advertised(int boundPort) {
    String name = advertised != null ? advertised : listensEverywhere() ? ownAddress() : host;
    return name.matches(HOST) ? name + ":" + boundPort : name;
  }

  /** Whether the host stands for every address of the machine. */
  public boolean listensEverywhere() {
    return host.equals("0.0.0.0") || host.equals("[::]");
  }

  private static String ownAddress() {
    try {
      return bracketed(InetAddress.getLocalHost().getHostAddress().replaceFirst("%.*", ""));
    } catch (UnknownHostException e) {
      return "127.0.0.1";
    }
  }

  private static String bracketed(String host) {
    return host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
  }

  private static String checkHost(String text) {
    if (!bracketed(text).matches(HOST) || text.matches("[^:]*:\\d+")) {
      throw new BadInputException(
          "host must be a name or an address, such as 0.0.0.0, with no port.");
    }
    return bracketed(text);
  }

  private static InetAddress resolve(String host) {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw new BadInputException(
          "host has no address. Give one of this machine's, or 0.0.0.0 for all.");
    }
  }

  private static String checkAdvertised(String text) {
    if (!text.matches(HOST + "(:[1-9]\\d{0,4})?")) {
      throw new BadInputException("advertised must be host or host:port, such as node-1:8080.");
    }
    return text;
  }

  private static String checkToken(String text) {
    String token = text.strip();
    if (!token.matches("[!-~]{1," + LONGEST_TOKEN + "}")) {
      throw new BadInputException(
          "a token is 1 to "
              + LONGEST_TOKEN
              + " ASCII characters with no spaces. Make one with: openssl rand -hex 24");
    }
    return token;
  }

  private static @Nullable String token(Section section, String key) {
    String fileKey = key + "-file";
    if (section.has(key) && section.has(fileKey)) {
      throw section.error(fileKey, "give " + key + " or " + fileKey + ", not both.");
    }
    return section
        .parsed(key, HttpSettings::checkToken)
        .or(
            () ->
                section.parsed(
                    fileKey, file -> checkToken(SecretFile.read(fileKey, file, 2 * LONGEST_TOKEN))))
        .orElse(null);
  }

  /** Leaves out the token. */
  @Override
  public String toString() {
    return "HTTP on " + host + ":" + port;
  }
}
