package io.cyclestream.ingest.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.function.UnaryOperator;

/**
 * Turns the decimals and dates of Kafka Connect, Debezium and Avro into numbers and ISO text. A
 * value that does not fit its type stays as it is, so it matters only if a path leads to it.
 */
final class LogicalTypes {
  private static final String CONNECT = "org.apache.kafka.connect.data.";
  private static final String DEBEZIUM = "io.debezium.time.";
  private static final int LONGEST_DECIMAL = 512;

  private LogicalTypes() {}

  /** A value by the name of its type. The scale is that of a decimal. */
  static JsonNode plain(JsonNode value, String type, int scale) {
    return switch (type) {
      case "decimal", CONNECT + "Decimal" -> decimal(value, scale);
      case "io.debezium.data.VariableScaleDecimal" ->
          !value.isObject() ? value : decimal(value.path("value"), value.path("scale").asInt());
      case "date", CONNECT + "Date", DEBEZIUM + "Date" -> since1970(value, ChronoUnit.DAYS);
      case "timestamp-millis",
          "local-timestamp-millis",
          CONNECT + "Timestamp",
          DEBEZIUM + "Timestamp" ->
          since1970(value, ChronoUnit.MILLIS);
      case "timestamp-micros", "local-timestamp-micros", DEBEZIUM + "MicroTimestamp" ->
          since1970(value, ChronoUnit.MICROS);
      case "timestamp-nanos", "local-timestamp-nanos", DEBEZIUM + "NanoTimestamp" ->
          since1970(value, ChronoUnit.NANOS);
      default -> value;
    };
  }

  /** Converts a payload, in place, by the schema of Connect's envelope. */
  static JsonNode byConnectSchema(JsonNode value, JsonNode schema) {
    if (value instanceof ObjectNode object) {
      for (JsonNode field : schema.path("fields")) {
        String name = field.path("field").asText();
        if (object.has(name)) {
          object.set(name, byConnectSchema(object.get(name), field));
        }
      }
    }
    if (schema.has("items") || schema.has("values")) {
      convertEach(
          value,
          each ->
              byConnectSchema(
                  each, schema.has("items") ? schema.get("items") : schema.get("values")));
    }
    return plain(value, schema.path("name").asText(), schema.at("/parameters/scale").asInt());
  }

  /** Converts a payload, in place, by a JSON Schema in which Connect has noted its types. */
  static JsonNode byJsonSchema(JsonNode value, JsonNode given, JsonNode root) {
    JsonNode schema = given;
    // Connect writes an optional field as one of null and the field's type.
    for (JsonNode choice : given.path("oneOf")) {
      schema = choice.path("type").asText().equals("null") ? schema : choice;
    }
    String reference = schema.path("$ref").asText();
    schema = reference.startsWith("#/") ? root.at(reference.substring(1)) : schema;
    JsonNode properties = schema.path("properties");
    if (value instanceof ObjectNode object) {
      object
          .properties()
          .forEach(f -> f.setValue(byJsonSchema(f.getValue(), properties.path(f.getKey()), root)));
    }
    JsonNode items = schema.path("items");
    if (value.isArray()) {
      convertEach(value, each -> byJsonSchema(each, items, root));
    }
    // A title is free text, so only a qualified name is taken for a type.
    String title = schema.path("title").asText();
    return title.contains(".")
        ? plain(value, title, schema.at("/connect.parameters/scale").asInt())
        : value;
  }

  /** A count of days as a date, or of smaller units as an instant. */
  static JsonNode since1970(JsonNode count, ChronoUnit unit) {
    if (!count.isIntegralNumber() || !count.canConvertToLong()) {
      return count;
    }
    try {
      return TextNode.valueOf(
          unit == ChronoUnit.DAYS
              ? LocalDate.ofEpochDay(count.asLong()).toString()
              : Instant.EPOCH.plus(count.asLong(), unit).truncatedTo(ChronoUnit.MILLIS).toString());
    } catch (DateTimeException | ArithmeticException e) {
      return count;
    }
  }

  private static void convertEach(JsonNode container, UnaryOperator<JsonNode> convert) {
    if (container instanceof ObjectNode map) {
      map.properties().forEach(entry -> entry.setValue(convert.apply(entry.getValue())));
    } else if (container instanceof ArrayNode list) {
      for (int i = 0; i < list.size(); i++) {
        list.set(i, convert.apply(list.get(i)));
      }
    }
  }

  private static JsonNode decimal(JsonNode value, int scale) {
    try {
      byte[] bytes = value.binaryValue();
      return bytes == null || bytes.length == 0 || bytes.length > LONGEST_DECIMAL
          ? value
          : DecimalNode.valueOf(new BigDecimal(new BigInteger(bytes), scale));
    } catch (IOException e) {
      return value;
    }
  }
}
