package io.cyclestream.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.config.Config;
import io.cyclestream.config.HttpSettings;
import io.cyclestream.http.Instance.Reply;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The server before it has a pipeline. */
class WebServerTest {
  @AutoClose private static final WebServer WEB = bind(0);

  private static WebServer bind(int port) {
    Config config = Config.parse("http: {token: s3cret, port: " + port + "}");
    return WebServer.bind(HttpSettings.from(config.section("http")));
  }

  private static HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(WEB.address() + path));
  }

  @Test
  void isAliveButNotReady() {
    assertThat(Instance.send(request("/healthz")).status()).isEqualTo(200);
    assertThat(Instance.send(request("/readyz")).status()).isEqualTo(503);
  }

  @Test
  void everyOperationNeedsTheTokenAndThenAsksToBeRepeated() {
    for (Routes.Route route : Routes.API) {
      HttpRequest.Builder request =
          request(route.path().replaceAll("<\\w+>", "a"))
              .method(route.method().name(), HttpRequest.BodyPublishers.noBody());
      assertThat(Instance.send(request).status()).as(route.path()).isEqualTo(401);
      Reply reply = Instance.send(request.header("Authorization", "Bearer s3cret"));
      if (route.path().endsWith("/events")) {
        // An error would end a browser's EventSource for good.
        assertThat(reply.status()).isEqualTo(200);
        assertThat(reply.text()).startsWith("retry: 2000\n");
      } else {
        assertThat(reply.status()).isEqualTo(503);
        assertThat(reply.header("Retry-After")).isEqualTo("2");
      }
    }
  }

  @Test
  void theDescriptionHasEveryOperationAndEveryFlag() {
    List<String> described = new ArrayList<>();
    Description.DOCUMENT
        .path("paths")
        .forEachEntry(
            (path, item) ->
                item.forEachEntry(
                    (method, operation) -> {
                      if (operation.has("operationId") && !operation.has("security")) {
                        described.add(
                            method.toUpperCase(Locale.ROOT)
                                + " "
                                + path.replace('{', '<').replace('}', '>'));
                      }
                    }));
    assertThat(Routes.API.stream().map(route -> route.method().name() + " " + route.path()))
        .containsExactlyInAnyOrderElementsOf(described);
    JsonNode parameters = Description.DOCUMENT.at("/paths/~1api~1v1~1observations/post/parameters");
    assertThat(parameters.findValuesAsText("name"))
        .containsExactlyInAnyOrderElementsOf(Upload.PARAMETERS);
  }

  @Test
  void theDashboardMayLoadOnlyItsOwnFilesWhichBrowsersCanKeep() {
    assertThat(Instance.send(request("/")).header("Content-Security-Policy"))
        .startsWith("default-src 'none'")
        .doesNotContain("unsafe", "*");
    Reply script = Instance.send(request("/assets/uplot.js"));
    assertThat(script.text()).contains("uPlot");
    assertThat(
            Instance.send(
                    request("/assets/uplot.js").header("If-None-Match", script.header("ETag")))
                .status())
        .isEqualTo(304);
  }

  @Test
  void whatIsNotThereIsAProblem() {
    for (String path : List.of("/nothing", "/assets/nothing.js", "/assets/..%2FGuard.class")) {
      assertThat(Instance.send(request(path)).json().path("status").asInt())
          .as(path)
          .isEqualTo(404);
    }
    assertThat(Instance.send(request("/api/v1/observations")).json().path("status").asInt())
        .isEqualTo(405);
  }

  @Test
  void aPortThatIsTakenIsToldInOneLine() {
    int port = URI.create(WEB.address()).getPort();
    assertThatThrownBy(() -> bind(port))
        .hasMessageContainingAll(":" + port, "--port")
        .hasMessageNotContaining("\n");
  }
}
