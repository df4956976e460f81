package io.cyclestream.ingest.mapping;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Rejection.Code;
import io.cyclestream.series.Text;
import java.io.IOException;

/** A way to read a record's bytes as plain JSON. */
@FunctionalInterface
interface PayloadFormat {
  ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  /**
   * Reads the bytes from an offset to their end.
   *
   * @throws Rejection if they are not of this format
   */
  JsonNode read(byte[] bytes, int from);

  /** Reads JSON, bare or in Kafka Connect's envelope. */
  static JsonNode json(byte[] bytes, int from) {
    try {
      JsonNode json = MAPPER.readTree(bytes, from, bytes.length - from);
      return json.size() == 2 && json.has("schema") && json.has("payload")
          ? LogicalTypes.byConnectSchema(json.get("payload"), json.get("schema"))
          : json;
    } catch (IOException e) {
      String cause =
          e instanceof JsonProcessingException bad ? bad.getOriginalMessage() : e.getMessage();
      throw new Rejection(
          Code.BAD_JSON,
          "The record is not JSON: %s."
              .formatted(
                  Text.printable(Text.shorten(String.valueOf(cause).split(" \\(", 2)[0], 200))));
    }
  }

  /** A format of which every record is rejected. */
  static PayloadFormat refused(String reason) {
    return (bytes, from) -> {
      throw new Rejection(Code.BAD_RECORD, reason);
    };
  }
}
