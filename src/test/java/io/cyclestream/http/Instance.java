package io.cyclestream.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.config.Config;
import io.cyclestream.config.HttpSettings;
import io.cyclestream.series.Text;
import io.cyclestream.service.Lifetime;
import io.cyclestream.service.Service;
import io.cyclestream.wire.JsonTrees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.util.UUID;
import java.util.function.Predicate;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/**
 * One instance of the service on the shared broker, and a client that holds it to its description.
 */
final class Instance implements AutoCloseable {
  static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  final Config config;
  final String address;
  final Service service;

  private final String token;
  private final Lifetime lifetime = new Lifetime();

  record Reply(HttpResponse<String> response) {
    int status() {
      return response.statusCode();
    }

    String text() {
      return response.body();
    }

    String header(String name) {
      return response.headers().firstValue(name).orElse("");
    }

    JsonNode json() {
      return JsonTrees.parse(text().getBytes(StandardCharsets.UTF_8));
    }
  }

  Instance(Config config) {
    this(config, UUID.randomUUID().toString());
  }

  /** An instance that takes the name of one that has stopped gets its partitions at once. */
  Instance(Config config, String name) {
    this.config = config;
    Config listening =
        config.withFlag("http.port", config.section("http").string("port").orElse("0"));
    token = HttpSettings.from(listening.section("http")).token();
    try {
      Files.writeString(
          Files.createDirectories(config.dataDir()).resolve("instance"),
          UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    service = new Service(listening, lifetime);
    address = service.address();
  }

  static ConditionFactory eventually() {
    return Awaitility.await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(50))
        .atMost(Duration.ofMinutes(2));
  }

  static String pathOf(String id) {
    return "/api/v1/series/" + Text.percentEncoded(id);
  }

  Instance ready() {
    eventually().until(() -> get("/readyz").status() == 200);
    return this;
  }

  HttpRequest.Builder request(String target) {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(address + target));
    return token == null ? request : request.header("Authorization", "Bearer " + token);
  }

  static Reply send(HttpRequest.Builder request) {
    Reply reply = sendUnchecked(request);
    Description.check(reply.response());
    return reply;
  }

  static Reply sendUnchecked(HttpRequest.Builder request) {
    try {
      return new Reply(CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  Reply get(String target) {
    return send(request(target));
  }

  Reply post(String query, BodyPublisher body) {
    // The type that curl -d sends.
    return send(
        request("/api/v1/observations" + query)
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(body));
  }

  /** Posts JSON that is written with single quotes. */
  Reply post(String query, String body) {
    return post(query, BodyPublishers.ofString(body.replace('\'', '"')));
  }

  void publish(String query, String body) {
    Reply reply = post(query, body);
    assertThat(reply.status()).as(reply.text()).isEqualTo(202);
  }

  /** Publishes one value of a series whose id may hold anything. */
  void publish(String id, String period, double value) {
    byte[] record =
        JsonTrees.bytes(
            JsonTrees.object().put("series", id).put("period", period).put("value", value));
    assertThat(post("", BodyPublishers.ofByteArray(record)).status()).isEqualTo(202);
  }

  JsonNode await(String target, Predicate<JsonNode> condition) {
    return eventually()
        .until(() -> get(target), reply -> reply.status() == 200 && condition.test(reply.json()))
        .json();
  }

  JsonNode awaitPeriod(String id, String period) {
    return await(pathOf(id), series -> series.path("period").asText().equals(period));
  }

  @Override
  public void close() {
    lifetime.close();
  }
}
