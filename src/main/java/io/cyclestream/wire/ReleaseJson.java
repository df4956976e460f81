package io.cyclestream.wire;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import io.cyclestream.series.Observation;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Rejection.Code;
import io.cyclestream.series.Release;
import io.cyclestream.series.Text;
import io.cyclestream.wire.ReleaseRecord.Split;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The record of the {@code observations} topic. */
public final class ReleaseJson {
  /** The most bytes in a record. With its key and headers it fits Kafka's default of 1 MiB. */
  public static final int LARGEST = 1_000_000;

  /** The most observations in a release, over all its parts. */
  public static final int MOST_OBSERVATIONS = 500_000;

  static final int MOST_PARTS = 100;

  /** An observation takes at most 72 bytes, which leaves room for a record's other fields. */
  public static final int BYTES_PER_OBSERVATION = 80;

  private ReleaseJson() {}

  /**
   * Reads a record.
   *
   * @param key the id that the record was sent under, if any
   * @throws Rejection saying how to mend it
   */
  public static ReleaseRecord read(@Nullable String key, byte[] json) {
    if (json.length > LARGEST) {
      throw new Rejection(
          Code.TOO_LARGE,
          "The record has %d bytes, and the limit is %d. Split the release, as cyclestream send does."
              .formatted(json.length, LARGEST));
    }
    try (JsonParser parser = Json.FACTORY.createParser(json)) {
      return new ReleaseParser(parser).read(key);
    } catch (StreamConstraintsException e) {
      throw new Rejection(
          Code.TOO_LARGE,
          "The record is nested more than %d deep, or has a number over 1,000 digits or a name over 50,000 characters."
              .formatted(Json.DEEPEST));
    } catch (IOException e) {
      String cause =
          e instanceof JsonProcessingException bad ? bad.getOriginalMessage() : e.getMessage();
      throw new Rejection(
          Code.BAD_JSON,
          "The record is not JSON in UTF-8: %s. Expected {\"period\": \"2024-Q3\", \"value\": 1.5}."
              .formatted(
                  Text.printable(
                      Text.shorten(
                          String.valueOf(cause).replaceAll(" \\(start marker.*", ""), 200))));
    }
  }

  /** A release as one record, however large. */
  public static byte[] write(Release release) {
    return Json.bytes(out -> write(out, release, null));
  }

  /**
   * A release as records that Kafka takes. The service applies it when the last has arrived.
   *
   * @throws Rejection if it has too many observations
   */
  public static List<byte[]> split(Release release) {
    return split(release, LARGEST);
  }

  /** The same for a topic that takes fewer bytes, as far as the number of parts allows. */
  public static List<byte[]> split(Release release, int largest) {
    List<Observation> all = release.observations();
    checkSize(release.series(), all.size());
    int inAPart =
        Math.max(Math.min(largest, LARGEST) / BYTES_PER_OBSERVATION, all.size() / MOST_PARTS + 1);
    if (all.size() <= inAPart) {
      return List.of(write(release));
    }
    String id = UUID.randomUUID().toString();
    int parts = (all.size() - 1) / inAPart + 1;
    List<byte[]> records = new ArrayList<>();
    for (int from = 0; from < all.size(); from += inAPart) {
      Release part =
          release.withObservations(all.subList(from, Math.min(all.size(), from + inAPart)));
      Split split = new Split(id, records.size() + 1, parts);
      records.add(Json.bytes(out -> write(out, part, split)));
    }
    return records;
  }

  /** Refuses a release with more than {@link #MOST_OBSERVATIONS}. */
  public static void checkSize(String series, int observations) {
    if (observations > MOST_OBSERVATIONS) {
      throw new Rejection(
          Code.TOO_LARGE,
          "A release of %s has over %d observations, the limit. Send it as several, oldest first."
              .formatted(Text.quote(series), MOST_OBSERVATIONS));
    }
  }

  private static void write(JsonGenerator out, Release release, @Nullable Split split)
      throws IOException {
    out.writeStartObject();
    out.writeStringField("series", release.series());
    Json.text(out, "frequency", release.frequency());
    Json.text(out, "vintage", release.vintage());
    Json.text(
        out,
        "transform",
        release.transform() == null && release.ruleTransform()
            ? Release.RULE_TRANSFORM
            : release.transform());
    Json.text(out, "title", release.labels().title());
    Json.text(out, "units", release.labels().units());
    Json.text(out, "source", release.labels().source());
    Json.flag(out, "replace", release.replace());
    Json.flag(out, "backfill", release.backfill());
    Json.flag(out, "confirmed", release.confirmed());
    Json.text(out, "undoDigest", release.undo());
    if (split != null) {
      out.writeObjectFieldStart("split");
      out.writeStringField("id", split.id());
      out.writeNumberField("part", split.part());
      out.writeNumberField("parts", split.parts());
      out.writeEndObject();
    }
    if (release.observations().size() == 1) {
      write(out, release.observations().get(0));
    } else {
      out.writeArrayFieldStart("observations");
      for (Observation observation : release.observations()) {
        out.writeStartObject();
        write(out, observation);
        out.writeEndObject();
      }
      out.writeEndArray();
    }
    out.writeEndObject();
  }

  private static void write(JsonGenerator out, Observation observation) throws IOException {
    Json.text(out, "period", observation.period());
    if (Double.isNaN(observation.value())) {
      out.writeNullField("value");
    } else {
      out.writeNumberField("value", observation.value());
    }
  }
}
