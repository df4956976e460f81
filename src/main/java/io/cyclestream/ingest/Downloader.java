package io.cyclestream.ingest;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodySubscribers;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.zip.GZIPInputStream;
import javax.net.ssl.SSLException;

/**
 * Gets a URL within a time and a size. A URL's name and password are sent as basic authentication.
 * Neither they nor a key in its query follow a redirect to another server.
 */
public final class Downloader {
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final int MOST_REDIRECTS = 5;

  private final Duration timeout;
  private final int megabytes;

  /** Made on first use, as it starts a thread. */
  private static final class Shared {
    static final HttpClient CLIENT =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
  }

  /** The limits hold for each reply: from the request to its last byte, and once it is unpacked. */
  public Downloader(Duration timeout, int megabytes) {
    this.timeout = timeout;
    this.megabytes = megabytes;
  }

  /**
   * The reply, whatever its status.
   *
   * @throws SourceException if no whole reply came
   */
  public Reply get(URI url, Map<String, String> headers) throws InterruptedException {
    URI target = url;
    for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      HttpRequest.Builder request =
          HttpRequest.newBuilder(target)
              .header("User-Agent", "cyclestream")
              .header("Accept-Encoding", "gzip");
      headers.forEach(request::header);
      if (url.getUserInfo() != null && isSameServer(url, target)) {
        request.header("Authorization", "Basic " + Secrets.credentials(url));
      }
      Reply reply = exchange(request.build());
      if (!REDIRECTS.contains(reply.status())) {
        return reply;
      }
      target = redirected(url, target, reply.header("Location").orElse(""));
    }
    throw new SourceException(url.getHost() + " redirects more than " + MOST_REDIRECTS + " times.");
  }

  private Reply exchange(HttpRequest request) throws InterruptedException {
    String host = request.uri().getHost();
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    CompletableFuture<HttpResponse<Void>> outcome = new CompletableFuture<>();
    CompletableFuture<HttpResponse<Void>> response =
        Shared.CLIENT.sendAsync(
            request,
            info ->
                BodySubscribers.ofByteArrayConsumer(
                    chunk -> {
                      if (body.size() > megabytes << 20) {
                        outcome.completeExceptionally(tooLarge(host));
                      } else {
                        chunk.ifPresent(body::writeBytes);
                      }
                    }));
    Future<?> either = response.applyToEither(outcome, outcome::complete);
    try {
      // A request's own timeout stops at the headers; this one also covers a body that never ends.
      either.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
      HttpResponse<Void> head = outcome.get();
      return new Reply(head.statusCode(), head.headers(), unpacked(body.toByteArray(), host));
    } catch (TimeoutException e) {
      throw new SourceException(
          "%s gave no whole reply in %d seconds.".formatted(host, timeout.toSeconds()));
    } catch (ExecutionException e) {
      throw explain(host, Objects.requireNonNullElse(e.getCause(), e));
    } finally {
      response.cancel(true);
    }
  }

  /** Eurostat sends gzip without saying so, so the bytes decide. */
  private byte[] unpacked(byte[] body, String host) {
    if (body.length < 2 || body[0] != 0x1F || body[1] != (byte) 0x8B) {
      return body;
    }
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(body))) {
      byte[] bytes = in.readNBytes(megabytes << 20);
      if (in.read() >= 0) {
        throw tooLarge(host);
      }
      return bytes;
    } catch (IOException e) {
      throw explain(host, e);
    }
  }

  private SourceException tooLarge(String host) {
    return new SourceException(
        "The reply of %s is over %d MB, the limit. Ask for less.".formatted(host, megabytes));
  }

  private static SourceException explain(String host, Throwable cause) {
    if (cause instanceof SourceException known) {
      return known;
    }
    if (cause instanceof ConnectException || cause instanceof HttpConnectTimeoutException) {
      return SourceException.passing(
          host + " cannot be reached. Check the network, and the proxy if you need one.");
    }
    return SourceException.passing(
        cause instanceof SSLException
            ? "No secure connection to " + host + " could be made. Does Java trust its certificate?"
            : "The reply of " + host + " was cut short or damaged.");
  }

  private static URI redirected(URI first, URI from, String location) {
    URI target;
    try {
      target = from.resolve(location);
    } catch (IllegalArgumentException e) {
      target = URI.create("");
    }
    String refusal;
    if (location.isEmpty() || target.getHost() == null || !target.getScheme().matches("https?")) {
      refusal = "to something that is not a web address.";
    } else if (isSecure(from) && !isSecure(target)) {
      refusal = "from https to http, which is not safe.";
    } else if (!isSameServer(first, target) && Secrets.of(first).appearIn(target.toString())) {
      refusal = "to another server, which would get the key or password.";
    } else {
      return target;
    }
    throw new SourceException(first.getHost() + " redirects " + refusal);
  }

  /** The same host and port, or the same host's step from http to https on the usual ports. */
  private static boolean isSameServer(URI first, URI other) {
    return first.getHost().equalsIgnoreCase(other.getHost())
        && (port(first) == port(other) || (port(first) == 80 && port(other) == 443));
  }

  private static int port(URI url) {
    return url.getPort() >= 0 ? url.getPort() : isSecure(url) ? 443 : 80;
  }

  private static boolean isSecure(URI url) {
    return url.getScheme().equalsIgnoreCase("https");
  }
}
