package io.cyclestream.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import io.cyclestream.wire.JsonTrees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;

/** A receiver of notifications on loopback, which remembers what it was sent. */
public final class Inbox implements AutoCloseable {
  public final List<Letter> letters = new CopyOnWriteArrayList<>();
  public volatile ToIntFunction<JsonNode> answer = body -> 200;

  public volatile String retryAfter;
  public volatile String reason = "";

  private final HttpServer server;

  public record Letter(String path, Headers headers, byte[] bytes, int status) {
    public JsonNode body() {
      return JsonTrees.parse(bytes);
    }

    public String authorization() {
      return headers.getFirst("Authorization");
    }
  }

  public Inbox() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext(
        "/",
        exchange -> {
          byte[] bytes = exchange.getRequestBody().readAllBytes();
          int status = answer.applyAsInt(JsonTrees.parse(bytes));
          letters.add(
              new Letter(
                  exchange.getRequestURI().getPath(), exchange.getRequestHeaders(), bytes, status));
          if (retryAfter != null) {
            exchange.getResponseHeaders().set("Retry-After", retryAfter);
          }
          exchange.sendResponseHeaders(status, 0);
          exchange.getResponseBody().write(reason.getBytes(StandardCharsets.UTF_8));
          exchange.close();
        });
    server.start();
  }

  public URI url() {
    return URI.create("http://127.0.0.1:" + server.getAddress().getPort());
  }

  /** The bodies that were answered with 200. */
  public List<JsonNode> taken() {
    return letters.stream().filter(letter -> letter.status() == 200).map(Letter::body).toList();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
