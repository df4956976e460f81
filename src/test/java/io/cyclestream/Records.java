package io.cyclestream;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** JSON records as tests write and read them. */
public final class Records {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Map<String, Schema> SCHEMAS = new ConcurrentHashMap<>();

  private Records() {}

  /** JSON from text in which single quotes stand for double ones. */
  public static byte[] json(String text) {
    return text.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
  }

  public static byte[] observation(Object period, Double value) {
    return json("{'period':'" + period + "','value':" + value + "}");
  }

  public static JsonNode parse(byte[] json) {
    try {
      return JSON.readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Each estimate as its period and kind, such as {@code 2024-Q3 new}. */
  public static List<String> headlines(List<JsonNode> estimates) {
    return estimates.stream()
        .map(e -> e.get("period").asText() + " " + e.get("kind").asText())
        .toList();
  }

  public static void assertFits(String schema, JsonNode record) {
    assertThat(
            SCHEMAS
                .computeIfAbsent(schema, Records::load)
                .validate(record.toString(), InputFormat.JSON))
        .as("%s", record)
        .isEmpty();
  }

  private static Schema load(String name) {
    try {
      return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
          .getSchema(
              Files.readString(Path.of("config/schemas", name + ".schema.json")), InputFormat.JSON);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
