package io.cyclestream.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.cyclestream.wire.JsonTrees;
import java.net.http.HttpResponse;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.yaml.snakeyaml.Yaml;

/** The OpenAPI description, against which every answer in these tests is checked. */
final class Description {
  static final JsonNode DOCUMENT =
      JsonTrees.MAPPER.valueToTree(
          new Yaml().load(Assets.class.getResourceAsStream("openapi.yaml")));

  private static final Map<JsonNode, Schema> SCHEMAS = new ConcurrentHashMap<>();

  private Description() {}

  static void check(HttpResponse<String> response) {
    String path =
        response
            .uri()
            .getRawPath()
            .replaceFirst("/series/.+", "/series/{series}")
            .replaceFirst("/releases/[^/]+", "/releases/{release}");
    JsonNode answers =
        DOCUMENT
            .path("paths")
            .path(path)
            .path(response.request().method().toLowerCase(Locale.ROOT))
            .path("responses");
    if (answers.isMissingNode() || response.body().isEmpty()) {
      return;
    }
    String status = String.valueOf(response.statusCode());
    JsonNode answer = resolve(answers.path(answers.has(status) ? status : "default"));
    String type = response.headers().firstValue("Content-Type").orElse("").replaceFirst(";.*", "");
    assertThat(answer.path("content").has(type))
        .as("%s may answer %s as %s", path, status, type)
        .isTrue();
    JsonNode schema = answer.path("content").path(type).path("schema");
    if (schema.isObject()) {
      assertThat(
              SCHEMAS
                  .computeIfAbsent(schema, Description::compile)
                  .validate(response.body(), InputFormat.JSON))
          .isEmpty();
    }
  }

  static JsonNode resolve(JsonNode node) {
    return node.has("$ref") ? DOCUMENT.at(node.path("$ref").asText().substring(1)) : node;
  }

  private static Schema compile(JsonNode schema) {
    ObjectNode root =
        schema.<ObjectNode>deepCopy().set("$defs", DOCUMENT.at("/components/schemas"));
    return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
        .getSchema(root.toString().replace("#/components/schemas/", "#/$defs/"));
  }
}
