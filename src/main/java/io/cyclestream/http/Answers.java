package io.cyclestream.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.wire.JsonTrees;
import io.javalin.http.Context;

/** The bodies of answers that succeed. */
final class Answers {
  private Answers() {}

  static void json(Context context, JsonNode tree) {
    context.contentType(JsonTrees.TYPE).result(JsonTrees.bytes(tree));
  }
}
