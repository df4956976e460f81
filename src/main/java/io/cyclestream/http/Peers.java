package io.cyclestream.http;

import io.cyclestream.series.Text;
import io.cyclestream.wire.JsonTrees;
import io.javalin.http.Context;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Asks other instances about their series. What is asked this way is never passed on again. */
final class Peers {
  static final String RELAYED = "Cyclestream-Relayed";

  private static final int PATIENCE_SECONDS = 60;

  private final @Nullable String token;
  private @Nullable HttpClient client;

  /** A question that is on its way. */
  record Call(String instance, CompletableFuture<HttpResponse<byte[]>> response) {
    /** The body of the answer. Anything but a success is thrown as a {@link Problem}. */
    byte[] await() throws InterruptedException {
      HttpResponse<byte[]> answer;
      try {
        answer = response.get();
      } catch (ExecutionException e) {
        throw new Problem(
                503,
                "The instance at "
                    + Text.printable(instance)
                    + " does not answer. Try again in a moment.")
            .from(e);
      }
      int status = answer.statusCode();
      boolean ours = answer.headers().firstValue(RELAYED).isPresent();
      if (ours && status == 200) {
        return answer.body();
      }
      throw ours || status == 503
          ? new Problem(
              status,
              JsonTrees.parse(answer.body()).path("detail").asText("Try again in a moment."))
          : new Problem(
              502,
              "The instance at %s answered %s. All instances need the same token, and a right http.advertised."
                  .formatted(Text.printable(instance), status));
    }
  }

  Peers(@Nullable String token) {
    this.token = token;
  }

  /** Whether another instance is asking. If so, the answer is marked as an instance's own. */
  static boolean relayed(Context context) {
    boolean relayed = context.header(RELAYED) != null;
    if (relayed) {
      context.header(RELAYED, "true");
    }
    return relayed;
  }

  /**
   * Asks an instance at {@code host:port}. The target must be percent-encoded.
   *
   * @param body what to POST; null for a GET
   */
  Call ask(String instance, String target, byte @Nullable [] body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create("http://" + instance + target)).header(RELAYED, "true");
    if (body != null) {
      request.POST(HttpRequest.BodyPublishers.ofByteArray(body));
    }
    if (token != null) {
      request.header("Authorization", "Bearer " + token);
    }
    return new Call(
        instance,
        client()
            .sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray())
            .orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS));
  }

  /** Made on first use, as most services have one instance and a client is slow to set up. */
  private synchronized HttpClient client() {
    if (client == null) {
      client =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .proxy(HttpClient.Builder.NO_PROXY)
              .connectTimeout(Duration.ofSeconds(3))
              .build();
    }
    return client;
  }
}
