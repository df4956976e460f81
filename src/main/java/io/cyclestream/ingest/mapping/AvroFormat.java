package io.cyclestream.ingest.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Rejection.Code;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;

/**
 * Avro's binary encoding. It is read through Avro's decoder and not its generic reader, which
 * allocates whatever length a damaged record claims.
 */
final class AvroFormat implements PayloadFormat {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final int DEEPEST = 100;
  private static final int MOST_VALUES = 1_000_000;

  private final Schema schema;

  /** Takes the schemas that the last refers to, and then that one. */
  AvroFormat(List<String> schemas) {
    Schema.Parser parser =
        new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
    schemas.subList(0, schemas.size() - 1).forEach(parser::parse);
    schema = parser.parse(schemas.get(schemas.size() - 1));
  }

  @Override
  public JsonNode read(byte[] bytes, int from) {
    ByteArrayInputStream in = new ByteArrayInputStream(bytes, from, bytes.length - from);
    try {
      JsonNode value = new Reading(in).value(schema, 0);
      if (in.available() > 0) {
        throw new IOException("Bytes are left over");
      }
      return value;
    } catch (IOException
        | AvroRuntimeException
        | IndexOutOfBoundsException
        | UnsupportedOperationException e) {
      throw new Rejection(
          Code.BAD_RECORD, "The record does not fit its Avro schema " + schema.getFullName() + ".");
    }
  }

  private static final class Reading {
    private final ByteArrayInputStream in;
    private final Decoder decoder;
    private int values;

    Reading(ByteArrayInputStream in) {
      this.in = in;
      this.decoder = DecoderFactory.get().directBinaryDecoder(in, null);
    }

    JsonNode value(Schema schema, int depth) throws IOException {
      if (depth > DEEPEST || ++values > MOST_VALUES) {
        throw new Rejection(
            Code.TOO_LARGE,
            "The record is nested over %d deep, or has over %d values."
                .formatted(DEEPEST, MOST_VALUES));
      }
      JsonNode value =
          switch (schema.getType()) {
            case NULL -> NODES.nullNode();
            case BOOLEAN -> NODES.booleanNode(decoder.readBoolean());
            case INT -> NODES.numberNode(decoder.readInt());
            case LONG -> NODES.numberNode(decoder.readLong());
            // Through its text, so that 0.1f is 0.1, as it would be in JSON.
            case FLOAT -> NODES.numberNode(Double.parseDouble(Float.toString(decoder.readFloat())));
            case DOUBLE -> NODES.numberNode(decoder.readDouble());
            case STRING -> NODES.textNode(text());
            case BYTES -> NODES.binaryNode(bytes(decoder.readLong()));
            case FIXED -> NODES.binaryNode(bytes(schema.getFixedSize()));
            case ENUM -> NODES.textNode(schema.getEnumSymbols().get(decoder.readEnum()));
            case UNION -> value(schema.getTypes().get(decoder.readIndex()), depth + 1);
            case RECORD -> fields(schema, depth + 1);
            case ARRAY -> items(schema.getElementType(), depth + 1);
            case MAP -> entries(schema.getValueType(), depth + 1);
          };
      String type =
          schema.getProp(schema.getProp("logicalType") != null ? "logicalType" : "connect.name");
      return LogicalTypes.plain(
          value, Objects.requireNonNullElse(type, schema.getFullName()), scale(schema));
    }

    private JsonNode fields(Schema schema, int depth) throws IOException {
      ObjectNode object = NODES.objectNode();
      for (Schema.Field field : schema.getFields()) {
        object.set(field.name(), value(field.schema(), depth));
      }
      return object;
    }

    private JsonNode items(Schema type, int depth) throws IOException {
      ArrayNode array = NODES.arrayNode();
      for (long count = decoder.readArrayStart(); count > 0; count = decoder.arrayNext()) {
        for (long i = 0; i < count; i++) {
          array.add(value(type, depth));
        }
      }
      return array;
    }

    private JsonNode entries(Schema type, int depth) throws IOException {
      ObjectNode object = NODES.objectNode();
      for (long count = decoder.readMapStart(); count > 0; count = decoder.mapNext()) {
        for (long i = 0; i < count; i++) {
          object.set(text(), value(type, depth));
        }
      }
      return object;
    }

    private String text() throws IOException {
      return new String(bytes(decoder.readLong()), StandardCharsets.UTF_8);
    }

    private byte[] bytes(long length) throws IOException {
      if (length < 0 || length > in.available()) {
        throw new EOFException();
      }
      return in.readNBytes((int) length);
    }

    private static int scale(Schema schema) {
      Object scale =
          schema.getObjectProp("connect.parameters") instanceof Map<?, ?> parameters
              ? parameters.get("scale")
              : schema.getObjectProp("scale");
      return NODES.textNode(String.valueOf(scale)).asInt();
    }
  }
}
