package io.cyclestream.http;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Offers instances under a path of its own, in turn, and names each by its own address in Host. */
final class ReverseProxy implements AutoCloseable {
  private static final String PATH = "/cycles";

  private final HttpServer server;
  private final List<String> instances;
  private int turn;

  ReverseProxy(String... addresses) throws IOException {
    instances = List.of(addresses);
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(PATH, this::pass);
    server.start();
  }

  String address() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + PATH;
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void pass(HttpExchange exchange) throws IOException {
    String target = exchange.getRequestURI().toString().substring(PATH.length());
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(instances.get(turn++ % instances.size()) + target))
            .header("X-Forwarded-Proto", "https")
            .method(
                exchange.getRequestMethod(),
                HttpRequest.BodyPublishers.ofByteArray(exchange.getRequestBody().readAllBytes()));
    for (String name : List.of("Authorization", "Origin")) {
      exchange
          .getRequestHeaders()
          .getOrDefault(name, List.of())
          .forEach(value -> request.header(name, value));
    }
    Instance.Reply reply = Instance.sendUnchecked(request);
    byte[] body = reply.text().getBytes(StandardCharsets.UTF_8);
    exchange.sendResponseHeaders(reply.status(), body.length);
    try (exchange) {
      exchange.getResponseBody().write(body);
    }
  }
}
