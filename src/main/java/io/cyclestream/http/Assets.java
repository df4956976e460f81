package io.cyclestream.http;

import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The dashboard's files and the API's description. They hold no data, so they need no token. */
final class Assets {
  static final String DESCRIPTION = "/api/v1/openapi.yaml";

  private static final Pattern ASSET = Pattern.compile("/assets/([a-z]+\\.(?:js|css|svg))");
  private static final Map<String, String> UPLOT =
      Map.of("uplot.js", "uPlot.esm.js", "uplot.css", "uPlot.min.css");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "svg", "image/svg+xml",
          "yaml", "text/plain; charset=utf-8");

  private Assets() {}

  static void serve(Context context) throws IOException {
    String resource = resourceAt(context.path());
    try (InputStream in = Assets.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new Problem(404, "The dashboard has no such file.");
      }
      byte[] content = in.readAllBytes();
      String tag = "W/\"" + Integer.toHexString(Arrays.hashCode(content)) + '"';
      context.header("Cache-Control", "no-cache").header("ETag", tag);
      context.contentType(
          TYPES.getOrDefault(resource.substring(resource.lastIndexOf('.') + 1), ""));
      // Javalin answers 304 by itself when the tag is the one that the browser has.
      context.result(content);
    }
  }

  private static String resourceAt(String path) throws IOException {
    Matcher asset = ASSET.matcher(path);
    if (!asset.matches()) {
      return path.equals("/")
          ? "dashboard/index.html"
          : path.equals(DESCRIPTION) ? "openapi.yaml" : "none";
    }
    String name = asset.group(1);
    return UPLOT.containsKey(name)
        ? "/META-INF/resources/webjars/uplot/" + uplotVersion() + "/dist/" + UPLOT.get(name)
        : "dashboard/" + name;
  }

  private static String uplotVersion() throws IOException {
    Properties webjar = new Properties();
    try (InputStream in =
        Assets.class.getResourceAsStream("/META-INF/maven/org.webjars.npm/uplot/pom.properties")) {
      webjar.load(in);
    }
    return webjar.getProperty("version");
  }
}
