package io.cyclestream.notify;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.ingest.RetryAfter;
import io.cyclestream.series.Text;
import io.cyclestream.wire.JsonTrees;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;

/** A URL to which JSON is posted. It may hold a secret, so no message ever repeats it. */
final class PostEndpoint {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);
  private static final int LONGEST_REASON = 200;
  private static final int MOST_READ = 4096;
  private static final Pattern URL_PARTS = Pattern.compile("[/?&=:@]");
  private static final Set<Integer> ABOUT_THE_BODY = Set.of(400, 413, 422);

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT).build();
  private final URI url;
  private final WebhookSigner signer;

  /** The receiver works, and finds fault with what it was sent. */
  static final class Refusal extends IOException {
    Refusal(String message) {
      super(message);
    }
  }

  /** The receiver asks for fewer messages, or for none for a while. */
  static final class Busy extends IOException {
    final Duration retryAfter;

    Busy(String message, Duration retryAfter) {
      super(message);
      this.retryAfter = retryAfter;
    }
  }

  PostEndpoint(URI url, WebhookSigner signer) {
    this.url = url;
    this.signer = signer;
  }

  void post(JsonNode body) throws IOException, InterruptedException {
    byte[] bytes = JsonTrees.bytes(body);
    HttpRequest.Builder request =
        HttpRequest.newBuilder(url)
            .header("Content-Type", JsonTrees.TYPE)
            .POST(HttpRequest.BodyPublishers.ofByteArray(bytes));
    signer.headers(bytes).forEach(request::header);
    if (url.getUserInfo() != null) {
      request.header(
          "Authorization",
          "Basic "
              + Base64.getEncoder()
                  .encodeToString(url.getUserInfo().getBytes(StandardCharsets.UTF_8)));
    }
    // A request's own timeout stops at the headers; this one also covers a body that never ends.
    ByteBuffer said = ByteBuffer.allocate(MOST_READ);
    Future<HttpResponse<Void>> response =
        client.sendAsync(
            request.build(),
            HttpResponse.BodyHandlers.ofByteArrayConsumer(
                part ->
                    part.ifPresent(
                        more -> said.put(more, 0, Math.min(more.length, said.remaining())))));
    HttpResponse<Void> answer;
    try {
      answer = response.get(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      throw new IOException("it did not answer in " + TIMEOUT.toSeconds() + " seconds", e);
    } catch (ExecutionException e) {
      throw new IOException(
          "it cannot be reached: "
              + (e.getCause() == null ? e : e.getCause()).getClass().getSimpleName(),
          e);
    } finally {
      response.cancel(true);
    }
    int status = answer.statusCode();
    if (status / 100 == 2) {
      return;
    }
    String message =
        "it answered " + status + reason(StandardCharsets.UTF_8.decode(said.flip()).toString());
    Optional<Duration> wait = RetryAfter.of(answer.headers(), Instant.now(), Duration.ofHours(1));
    if (status == 429 || wait.isPresent()) {
      throw new Busy(message, wait.orElse(Duration.ZERO));
    }
    throw ABOUT_THE_BODY.contains(status) ? new Refusal(message) : new IOException(message);
  }

  /** The receiver's own words, less any part of the URL that it repeats. */
  private String reason(String body) {
    String text = body.replaceAll("\\s+", " ").strip();
    for (String part :
        URL_PARTS
            .splitAsStream(url + "/" + url.getPath() + "/" + url.getQuery())
            .filter(each -> each.length() > 5)
            .toList()) {
      text = text.replace(part, "***");
    }
    return text.isEmpty() ? "" : ", " + Text.printable(Text.shorten(text, LONGEST_REASON));
  }
}
