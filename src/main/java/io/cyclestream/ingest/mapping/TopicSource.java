package io.cyclestream.ingest.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.config.Config;
import io.cyclestream.config.Section;
import io.cyclestream.config.SourceSettings;
import io.cyclestream.ingest.SourceException;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Rejection.Code;
import io.cyclestream.series.Release;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All that is read from one topic. Several entries of {@code sources} may name it. */
public final class TopicSource {
  /** The header that names a record's schema, in the registry's newer framing. */
  public static final String SCHEMA_HEADER = "__value_schema_id";

  private static final int ID_BYTES = 5;
  private static final int GUID_BYTES = 17;

  private final List<RowMapping> mappings = new ArrayList<>();
  private @Nullable SchemaRegistry registry;

  private TopicSource() {}

  /**
   * A configuration's topic sources, by topic.
   *
   * @throws io.cyclestream.series.BadInputException naming the line of the first mistake
   */
  public static Map<String, TopicSource> allOf(Config config) {
    Map<String, TopicSource> sources = new LinkedHashMap<>();
    for (SourceSettings source : config.sources()) {
      if (source.isTopic()) {
        sources.computeIfAbsent(topic(source), unused -> new TopicSource()).add(source);
      }
    }
    return sources;
  }

  /**
   * Reads a record. Each mapping gives its releases or a rejection, whatever the others give.
   *
   * @param schemaHeader the value of {@link #SCHEMA_HEADER}, if the record has it
   * @throws SourceException if it must wait for the schema registry; nothing was given then
   */
  public void read(
      byte @Nullable [] key,
      byte @Nullable [] schemaHeader,
      byte[] value,
      Consumer<Release> releases,
      Consumer<Rejection> rejections) {
    JsonNode record;
    try {
      record = decode(schemaHeader, value);
    } catch (Rejection e) {
      rejections.accept(e);
      return;
    }
    String keyText = key == null ? null : new String(key, StandardCharsets.UTF_8);
    for (RowMapping mapping : mappings) {
      try {
        ChangeEvents.releases(record, keyText, mapping).forEach(releases);
      } catch (Rejection e) {
        rejections.accept(e);
      }
    }
  }

  /** Changes when a record would be read in another way. */
  public int fingerprint() {
    return mappings.stream().map(RowMapping::describe).toList().hashCode()
        + (registry == null ? 0 : 1);
  }

  private JsonNode decode(byte @Nullable [] header, byte[] value) {
    if (header != null && header.length == GUID_BYTES && header[0] == 1) {
      ByteBuffer guid = ByteBuffer.wrap(header, 1, GUID_BYTES - 1);
      return format("guids/" + new UUID(guid.getLong(), guid.getLong())).read(value, 0);
    }
    if (value.length >= ID_BYTES && value[0] == 0) {
      return format("ids/" + ByteBuffer.wrap(value).getInt(1)).read(value, ID_BYTES);
    }
    return PayloadFormat.json(value, 0);
  }

  private PayloadFormat format(String id) {
    if (registry == null) {
      throw new Rejection(
          Code.BAD_RECORD,
          "The record is in a schema registry's framing. Give its source schema-registry: URL.");
    }
    return registry.format(id);
  }

  private void add(SourceSettings source) {
    Section section = source.section();
    section.allow(
        "topic",
        "series",
        "period",
        "value",
        "vintage",
        "frequency",
        "period-unit",
        "schema-registry");
    mappings.add(RowMapping.from(source));
    URI url = section.url("schema-registry").orElse(null);
    if (url != null) {
      registry = new SchemaRegistry(url);
    }
  }

  private static String topic(SourceSettings source) {
    String topic = source.required("topic", "shop.public.sales");
    if (!topic.matches("[A-Za-z0-9._-]{1,249}")) {
      throw source
          .section()
          .error("topic", "a topic's name has letters, digits, dots, dashes and underscores.");
    }
    return topic;
  }
}
