package io.cyclestream.notify;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.wire.JsonTrees;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A URL to which JSON is posted. It may hold a secret, so no message ever repeats it. */
final class PostEndpoint {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);
  private static final Set<Integer> ABOUT_THE_BODY = Set.of(400, 413, 422);

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT).build();
  private final URI url;

  /** The receiver works, and finds fault with what it was sent. */
  static final class Refusal extends IOException {
    Refusal(String message) {
      super(message);
    }
  }

  PostEndpoint(URI url) {
    this.url = url;
  }

  void post(JsonNode body) throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(url)
            .header("Content-Type", JsonTrees.TYPE)
            .POST(HttpRequest.BodyPublishers.ofByteArray(JsonTrees.bytes(body)));
    if (url.getUserInfo() != null) {
      request.header(
          "Authorization",
          "Basic "
              + Base64.getEncoder()
                  .encodeToString(url.getUserInfo().getBytes(StandardCharsets.UTF_8)));
    }
    // A request's own timeout stops at the headers; this one also covers a body that never ends.
    Future<HttpResponse<Void>> response =
        client.sendAsync(request.build(), HttpResponse.BodyHandlers.discarding());
    int status;
    try {
      status = response.get(TIMEOUT.toSeconds(), TimeUnit.SECONDS).statusCode();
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
    if (status / 100 != 2) {
      String message = "it answered " + status;
      throw ABOUT_THE_BODY.contains(status) ? new Refusal(message) : new IOException(message);
    }
  }
}
