package io.cyclestream.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.RetryPolicy;
import io.cyclestream.config.Config;
import io.cyclestream.config.HttpSettings;
import io.cyclestream.config.Scalars;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import io.cyclestream.wire.JsonTrees;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Asks a running service over HTTP, with the configuration's token. */
final class ServiceClient {
  /** The flag {@code --url}. */
  static final class Address {
    @Option(
        names = "--url",
        paramLabel = "URL",
        defaultValue = "${env:CYCLESTREAM_URL}",
        description = "The service's HTTP address. Default: from http.host and http.port.")
    private @Nullable String url;

    boolean isGiven() {
      return url != null;
    }

    ServiceClient client(Config config) {
      HttpSettings http = HttpSettings.from(config.section("http"));
      String host = http.listensEverywhere() ? "127.0.0.1" : http.host();
      URI base = Scalars.url("--url", url != null ? url : "http://" + host + ":" + http.port());
      if (base.getUserInfo() != null || base.getQuery() != null || base.getFragment() != null) {
        throw new BadInputException("--url takes an address alone, such as http://host:8080.");
      }
      return new ServiceClient(
          base.toString().replaceFirst("/+$", ""),
          http.token() != null ? http.token() : http.readToken());
    }
  }

  /** A query string. A parameter whose value is null or false is left out. */
  static final class Query {
    private final StringJoiner pairs = new StringJoiner("&", "?", "");

    Query with(String name, @Nullable Object value) {
      if (value instanceof List<?> values) {
        values.forEach(each -> with(name, each));
      } else if (value != null && !value.equals(false)) {
        pairs.add(name + "=" + Text.percentEncoded(value.toString()));
      }
      return this;
    }

    @Override
    public String toString() {
      return pairs.toString();
    }
  }

  /** A service that is starting or rebalancing asks to be tried again. */
  private static final RetryPolicy<HttpResponse<InputStream>> WHILE_UNAVAILABLE =
      RetryPolicy.<HttpResponse<InputStream>>builder()
          .handleIf((response, failure) -> response != null && response.statusCode() == 503)
          .withDelay(Duration.ofSeconds(1))
          .withMaxRetries(20)
          .build();

  final String base;
  private final @Nullable String token;
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(10))
          .build();

  private ServiceClient(String base, @Nullable String token) {
    this.base = base;
    this.token = token;
  }

  /** The answer to a GET of a path with its query. */
  JsonNode get(String target) {
    return ask(request(target));
  }

  JsonNode post(String target, byte[] body) {
    return ask(request(target).POST(HttpRequest.BodyPublishers.ofByteArray(body)));
  }

  JsonNode delete(String target) {
    return ask(request(target).DELETE());
  }

  /** The body of the answer to a GET, as it arrives. */
  InputStream download(String target) {
    return open(request(target));
  }

  private HttpRequest.Builder request(String target) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(base + target)).timeout(Duration.ofMinutes(2));
    return token == null ? request : request.header("Authorization", "Bearer " + token);
  }

  private JsonNode ask(HttpRequest.Builder request) {
    JsonNode answer = parse(open(request));
    if (!answer.isObject()) {
      throw new IllegalStateException(base + " answered, but not as cyclestream does.");
    }
    return answer;
  }

  private JsonNode parse(InputStream body) {
    try (body) {
      return JsonTrees.parse(body.readAllBytes());
    } catch (IOException e) {
      throw new IllegalStateException("The answer of " + base + " broke off.", e);
    }
  }

  private InputStream open(HttpRequest.Builder request) {
    HttpResponse<InputStream> response;
    try {
      response =
          Failsafe.with(WHILE_UNAVAILABLE)
              .get(() -> client.send(request.build(), HttpResponse.BodyHandlers.ofInputStream()));
    } catch (FailsafeException e) {
      throw new IllegalStateException(
          "No service answers at " + base + ". Start one with cyclestream serve, or give --url.",
          e);
    }

    int status = response.statusCode();
    if (status / 100 == 2) {
      return response.body();
    }
    String detail =
        parse(response.body())
            .path("detail")
            .asText(base + " answered " + status + ", and not as cyclestream does.");
    throw switch (status) {
      case 400, 413 -> new BadInputException(detail);
      case 401 -> new IllegalStateException(detail + " Set CYCLESTREAM_HTTP_TOKEN.");
      default -> new IllegalStateException(detail);
    };
  }
}
