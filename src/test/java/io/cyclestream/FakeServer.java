package io.cyclestream;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** A web server on loopback that answers as a test says, and keeps what it was asked. */
public final class FakeServer implements AutoCloseable {
  public final List<Request> requests = new CopyOnWriteArrayList<>();

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private volatile Function<Request, Answer> answers = request -> status(404, "");

  public record Request(URI uri, Headers headers, Instant time) {
    public String path() {
      return uri.getPath();
    }

    /** A value of the query, or null. */
    public String parameter(String name) {
      return Arrays.stream(String.valueOf(uri.getQuery()).split("&"))
          .filter(pair -> pair.startsWith(name + "="))
          .map(pair -> pair.substring(name.length() + 1))
          .findFirst()
          .orElse(null);
    }

    public String header(String name) {
      return headers.getFirst(name);
    }
  }

  public interface Answer {
    void write(HttpExchange exchange) throws IOException, InterruptedException;

    default Answer header(String name, String value) {
      return exchange -> {
        exchange.getResponseHeaders().add(name, value);
        write(exchange);
      };
    }
  }

  public FakeServer() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.setExecutor(threads);
    server.createContext("/", this::serve);
    server.start();
  }

  /** The URL of a port on which nothing listens. */
  public static String closedUrl() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return "http://127.0.0.1:" + socket.getLocalPort();
    }
  }

  public static Answer ok(String body) {
    return status(200, body);
  }

  /** JSON that is written with single quotes. */
  public static Answer json(String body) {
    return ok(body.replace('\'', '"'));
  }

  public static Answer status(int status, String body) {
    return status(status, body.getBytes(StandardCharsets.UTF_8));
  }

  public static Answer status(int status, byte[] body) {
    return exchange -> {
      exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
      exchange.getResponseBody().write(body);
    };
  }

  /** Begins a reply, and says no more until the server is closed. */
  public static Answer hanging() {
    return exchange -> {
      exchange.sendResponseHeaders(200, 0);
      exchange.getResponseBody().flush();
      Thread.currentThread().join();
    };
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  public void answer(Function<Request, Answer> how) {
    answers = how;
  }

  public void always(Answer answer) {
    answers = request -> answer;
  }

  public List<String> paths() {
    return requests.stream().map(Request::path).toList();
  }

  @Override
  public void close() {
    threads.shutdownNow();
    server.stop(0);
  }

  private void serve(HttpExchange exchange) throws IOException {
    Request request =
        new Request(exchange.getRequestURI(), exchange.getRequestHeaders(), Instant.now());
    requests.add(request);
    try (exchange) {
      // On a connection that is kept, this server's headers and body lie 40 ms apart.
      answers.apply(request).header("Connection", "close").write(exchange);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
