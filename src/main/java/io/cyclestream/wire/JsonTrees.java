package io.cyclestream.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The JSON trees of which answers and notifications are made. */
public final class JsonTrees {
  public static final String TYPE = "application/json";
  public static final ObjectMapper MAPPER = new ObjectMapper();

  private JsonTrees() {}

  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  public static ArrayNode array() {
    return MAPPER.createArrayNode();
  }

  /** The tree, or a missing node if this is not JSON: anyone can write to an output topic. */
  public static JsonNode parse(byte @Nullable [] bytes) {
    try {
      return bytes == null ? MissingNode.getInstance() : MAPPER.readTree(bytes);
    } catch (IOException e) {
      return MissingNode.getInstance();
    }
  }

  public static byte[] bytes(JsonNode tree) {
    try {
      return MAPPER.writeValueAsBytes(tree);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sets a field, unless the number is one that JSON cannot hold. */
  public static ObjectNode putFinite(ObjectNode object, String name, double value) {
    return Double.isFinite(value) ? object.put(name, value) : object;
  }

  /** Sets a field as text, unless its value is null. */
  public static ObjectNode putText(ObjectNode object, String name, @Nullable Object value) {
    return value == null ? object : object.put(name, value.toString());
  }

  /** An array of rounded numbers and nulls. It is held as text, at a third of a tree's size. */
  public static JsonNode sparkline(int points, IntToDoubleFunction value) {
    StringJoiner array = new StringJoiner(",", "[", "]");
    for (int i = 0; i < points; i++) {
      float rounded = (float) value.applyAsDouble(i);
      array.add(Float.isFinite(rounded) ? Float.toString(rounded) : "null");
    }
    return MAPPER.getNodeFactory().rawValueNode(new RawValue(array.toString()));
  }
}
