package io.cyclestream.ingest.mapping;

import static io.cyclestream.FakeServer.ok;
import static io.cyclestream.FakeServer.status;
import static io.cyclestream.Records.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cyclestream.FakeServer;
import io.cyclestream.Records;
import io.cyclestream.config.Config;
import io.cyclestream.ingest.SourceException;
import io.cyclestream.series.Observation;
import io.cyclestream.wire.JsonTrees;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.connect.data.Decimal;
import org.apache.kafka.connect.data.Schema;
import org.apache.kafka.connect.data.SchemaBuilder;
import org.apache.kafka.connect.data.Struct;
import org.apache.kafka.connect.data.Timestamp;
import org.apache.kafka.connect.json.JsonConverter;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Connect's records come from its own converter, and Avro from {@code write_avro.py}. */
class TopicSourceTest {
  private static final String SALES =
      "series: 'sales.{/region}', period: /month, value: /total, frequency: monthly";
  private static final Schema ROW =
      SchemaBuilder.struct()
          .optional()
          .field("region", Schema.OPTIONAL_STRING_SCHEMA)
          .field("month", SchemaBuilder.int32().name("io.debezium.time.Date").optional())
          .field("total", Decimal.builder(2).optional())
          .build();
  private static final Schema EVENT =
      SchemaBuilder.struct()
          .field("before", ROW)
          .field("after", ROW)
          .field("op", Schema.STRING_SCHEMA)
          .build();

  private final FakeServer registry = new FakeServer();
  private final Map<String, ObjectNode> schemas = new HashMap<>();
  private JsonNode avro;
  private TopicSource source;

  @BeforeEach
  void start() throws IOException {
    avro = Records.parse(Files.readAllBytes(Path.of("src/test/resources/avro/records.json")));
    registry.answer(
        r ->
            schemas.containsKey(r.path())
                ? ok(schemas.get(r.path()).toString())
                : status(404, "{\"error_code\":40403}"));
    map(SALES);
  }

  @AfterEach
  void stop() {
    registry.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'region':'n','month':'2024-07','total':1.5} | sales.n 2024-07=1.5",
        "{'region':7,'month':'2024-07-31','total':'1.5e2'} | sales.7 2024-07-31=150.0",
        "{'region':'n','month':202407,'total':1} | sales.n 2024-07=1.0",
        "{'region':'n','month':'20240705','total':1} | sales.n 2024-07-05=1.0",
        "{'region':'n','month':202413,'total':1} | bad-period: /month is 202413.",
        "{'region':'$1','month':'2024-07','total':null} | sales.$1 2024-07=NaN",
        "{'region':'n','month':'2024-07','total':1,'__deleted':'true'} | sales.n 2024-07=NaN",
        "{'month':'2024-07','total':1} | bad-id: The row has nothing at /region.",
        "{'region':'n','month':'2024-07'} | bad-value: The row has nothing at /total.",
        "{'region':'n','month':'2024-07','total':'1,5'} | bad-value: /total is \"1,5\".",
        "{'region':'n','month':'2024-07','total':1e999} | bad-value: /total is",
        "{'region':'n','month':'2024-13','total':1} | bad-period: /month is \"2024-13\".",
        "{'region':'n','month':19905,'total':1} | bad-period: /month is 19905. Expected a period. If it counts from 1970, set period-unit",
        "{'region':'n','month':'2024-07','total':1,'total':2} | bad-json:",
        "{'op':'t','source':{}} | bad-record: /op is \"t\".",
        "[1] | bad-period: The row has nothing at /month.",
        "{'region': | bad-json:"
      })
  void aRowGivesAReleaseOrThePathThatFailed(String row, String expected) {
    assertThat(read(json(row))).singleElement().asString().startsWith(expected);
  }

  @Test
  void severalSourcesReadOneTopicAndOneThatFailsStopsNoOther() {
    map(
        "series: '{key}.a', period: /t, period-unit: seconds, value: /a, vintage: /v}, {topic: t, series: b, period: /t, value: /b");
    assertThat(read(json("{'t':86400,'a':2,'v':'2024-01-05'}")))
        .satisfiesExactly(
            first -> assertThat(first).isEqualTo("k.a 1970-01-02T00:00:00Z=2.0 as of 2024-01-05"),
            second -> assertThat(second).startsWith("bad-period"));
  }

  @ParameterizedTest
  @CsvSource({"BASE64", "NUMERIC"})
  void connectsDecimalsAndDatesAreRead(String decimals) {
    Schema schema =
        SchemaBuilder.struct()
            .field("region", Schema.STRING_SCHEMA)
            .field("month", org.apache.kafka.connect.data.Date.SCHEMA)
            .field("at", Timestamp.SCHEMA)
            .field("totals", SchemaBuilder.array(Decimal.schema(3)))
            .build();
    Struct row =
        new Struct(schema)
            .put("region", "n")
            .put("month", Date.from(Instant.parse("1965-03-01T00:00:00Z")))
            .put("at", Date.from(Instant.parse("2024-08-02T09:30:00Z")))
            .put("totals", List.of(new BigDecimal("-98765432.125")));
    map(SALES.replace("/total", "/totals/0") + ", vintage: /at");
    assertThat(read(convert(row, true, decimals)))
        .containsExactly("sales.n 1965-03-01=-9.8765432125E7 as of 2024-08-02T09:30:00Z");
  }

  @ParameterizedTest
  @CsvSource({"true, BASE64", "false, NUMERIC"})
  void debeziumsChangesSetMoveAndWithdraw(boolean withSchema, String decimals) {
    Struct july = row("n", 19905, "10.50");
    List<String> all = new ArrayList<>();
    for (Struct event :
        List.of(
            event("r", null, july),
            event("u", july, row("n", 19906, "11.00")),
            event("u", null, july),
            event("u", july, row("s", 19905, "10.50")),
            event("d", july, null))) {
      all.add(String.join(", ", read(convert(event, withSchema, decimals))));
    }
    assertThat(all)
        .containsExactly(
            "sales.n 2024-07-01=10.5",
            "sales.n 2024-07-02=11.0",
            "sales.n 2024-07-01=10.5",
            "sales.n 2024-07-01=NaN, sales.s 2024-07-01=10.5",
            "sales.n 2024-07-01=NaN");
    assertThat(read(convert(event("d", new Struct(ROW), null), withSchema, decimals)))
        .singleElement()
        .asString()
        .contains("REPLICA IDENTITY FULL");
  }

  @Test
  void aDecimalWithoutItsSchemaIsRejected() {
    assertThat(read(convert(event("c", null, row("n", 19905, "10.50")), false, "BASE64")))
        .singleElement()
        .asString()
        .contains("/total", "needs its schema");
  }

  @Test
  void avroIsReadByTheIdBeforeItOrTheGuidInItsHeader() {
    register("/schemas/ids/7", avro.at("/plain/schema").asText());
    register(
        "/schemas/guids/00010203-0405-0607-0809-0a0b0c0d0e0f", avro.at("/plain/schema").asText());
    map(
        SALES
            + ", vintage: /at}, {topic: t, series: '{/tags/1}', period: /month, value: /extras/share");
    List<String> expected =
        List.of("sales.south 1969-07-01=-1234.56 as of 2024-08-02T09:30:00Z", "ü 1969-07-01=0.1");
    assertThat(read(framed(7, payload("plain", 0)))).isEqualTo(expected);
    assertThat(
            read(
                HexFormat.of().parseHex("01000102030405060708090a0b0c0d0e0f"), payload("plain", 0)))
        .isEqualTo(expected);
    read(framed(7, payload("plain", 0)));
    assertThat(registry.requests).hasSize(2).allMatch(r -> r.header("Authorization") != null);
  }

  @Test
  void debeziumsEventsInAvroMayReferToAnotherSchema() {
    String row = avro.at("/events/row").asText();
    assertThat(avro.at("/events/schema").asText()).contains(row);
    register("/subjects/row/versions/3", row);
    register("/schemas/ids/8", avro.at("/events/schema").asText().replace(row, "\"Value\""))
        .putArray("references")
        .addObject()
        .put("subject", "row")
        .put("version", 3);
    assertThat(read(framed(8, payload("events", 0))))
        .containsExactly("sales.east 2024-03-01=70.125");
    assertThat(read(framed(8, payload("events", 1)))).containsExactly("sales.east 2024-03-01=NaN");
  }

  @Test
  void damagedAvroIsRejectedOrReadAndNeverThrows() {
    register("/schemas/ids/7", avro.at("/plain/schema").asText());
    byte[] whole = payload("plain", 0);
    for (int length = 0; length <= whole.length + 1; length++) {
      if (length != whole.length) {
        assertThat(read(framed(7, Arrays.copyOf(whole, length))))
            .singleElement()
            .asString()
            .startsWith("bad-record");
      }
    }
    Random random = new Random(1);
    for (int i = 0; i < 3000; i++) {
      byte[] damaged = whole.clone();
      int at = random.nextInt(damaged.length);
      Arrays.fill(
          damaged,
          at,
          Math.min(damaged.length, at + 1 + random.nextInt(5)),
          (byte) random.nextInt());
      assertThat(read(framed(7, damaged))).hasSize(1);
    }
  }

  @Test
  void framedJsonIsReadWithTheTypesOfItsSchema() {
    String schema =
        """
        {"properties": {"month": {"type": "integer", "title": "org.apache.kafka.connect.data.Date"},
          "total": {"oneOf": [{"type": "null"}, {"title": "org.apache.kafka.connect.data.Decimal", "connect.parameters": {"scale": "1"}}]}}}""";
    register("/schemas/ids/1", schema).put("schemaType", "JSON");
    assertThat(read(framed(1, json("{'region':'n','month':31,'total':'AQA='}"))))
        .containsExactly("sales.n 1970-02-01=25.6");
  }

  @Test
  void whatCanNeverBeReadIsRejectedAndARegistryThatFailsRejectsNothing() {
    register("/schemas/ids/1", "syntax = \"proto3\";").put("schemaType", "PROTOBUF");
    register("/schemas/ids/2", "{\"type\": \"nothing\"}");
    assertThat(read(framed(1, new byte[3]))).singleElement().asString().contains("is Protobuf");
    assertThat(read(framed(2, new byte[3])))
        .singleElement()
        .asString()
        .contains("Schema 2 cannot be read");
    assertThat(read(framed(3, new byte[3]))).singleElement().asString().contains("has no schema 3");
    for (int status : new int[] {200, 401, 404, 500}) {
      registry.always(status(status, "<html>s3cret</html>"));
      assertThatThrownBy(() -> read(framed(4, new byte[3])))
          .isInstanceOf(SourceException.class)
          .hasMessageNotContaining("s3cret");
    }
    source = TopicSource.allOf(Config.parse("sources: {topic: t, " + SALES + "}")).get("t");
    assertThat(read(framed(4, new byte[3])))
        .singleElement()
        .asString()
        .contains("schema-registry: URL");
  }

  private void map(String keys) {
    String url = registry.url().replace("//", "//ann:s3cret@") + "/";
    source =
        TopicSource.allOf(
                Config.parse("sources: [{topic: t, schema-registry: '" + url + "', " + keys + "}]"))
            .get("t");
  }

  private ObjectNode register(String path, String schema) {
    schemas.put(path, JsonTrees.object().put("schema", schema));
    return schemas.get(path);
  }

  private List<String> read(byte[] value) {
    return read(null, value);
  }

  private List<String> read(byte[] header, byte[] value) {
    List<String> results = new ArrayList<>();
    source.read(
        json("k"),
        header,
        value,
        release -> {
          Observation only = release.observations().get(0);
          String vintage = release.vintage() == null ? "" : " as of " + release.vintage();
          results.add(release.series() + " " + only.period() + "=" + only.value() + vintage);
        },
        rejection -> results.add(rejection.code() + ": " + rejection.getMessage()));
    return results;
  }

  private byte[] payload(String name, int index) {
    return HexFormat.of().parseHex(avro.get(name).get("payloads").get(index).asText());
  }

  private static byte[] framed(int id, byte[] payload) {
    return ByteBuffer.allocate(5 + payload.length).put((byte) 0).putInt(id).put(payload).array();
  }

  private static Struct row(String region, int day, String total) {
    return new Struct(ROW)
        .put("region", region)
        .put("month", day)
        .put("total", new BigDecimal(total));
  }

  private static Struct event(String operation, Struct before, Struct after) {
    return new Struct(EVENT).put("op", operation).put("before", before).put("after", after);
  }

  private static byte[] convert(Struct value, boolean withSchema, String decimals) {
    try (JsonConverter converter = new JsonConverter()) {
      converter.configure(Map.of("schemas.enable", withSchema, "decimal.format", decimals), false);
      return converter.fromConnectData("t", value.schema(), value);
    }
  }
}
