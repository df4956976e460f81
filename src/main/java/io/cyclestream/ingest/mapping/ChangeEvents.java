package io.cyclestream.ingest.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.ingest.mapping.RowMapping.Row;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Rejection.Code;
import io.cyclestream.series.Release;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Text;
import io.cyclestream.series.Timeline;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a decoded record says: a plain row, or one of Debezium's changes to a row. */
final class ChangeEvents {
  private ChangeEvents() {}

  static List<Release> releases(JsonNode record, @Nullable String key, RowMapping mapping) {
    if (record.isNull()) {
      return List.of();
    }
    boolean isEvent =
        record.path("op").isTextual()
            && (record.has("after") || record.has("before") || record.path("source").isObject());
    if (!isEvent) {
      Row row = new Row(record, key, false);
      // Debezium's transformation that unwraps events marks deleted rows so.
      boolean deleted = record.path("__deleted").asBoolean();
      return List.of(deleted ? mapping.withdrawal(row) : mapping.release(row));
    }
    Row before = new Row(record.path("before"), key, true);
    Row after = new Row(record.path("after"), key, true);
    String operation = record.path("op").asText();
    return switch (operation) {
      case "c", "r" -> List.of(mapping.release(after));
      case "u" -> updated(before, mapping.release(after), mapping);
      case "d" -> List.of(deleted(before, mapping));
      case "m" -> List.of();
      default ->
          throw new Rejection(
              Code.BAD_RECORD,
              "/op is %s. Expected c, r, u or d: a truncated table withdraws nothing."
                  .formatted(Text.quote(operation)));
    };
  }

  private static Release deleted(Row before, RowMapping mapping) {
    try {
      return mapping.withdrawal(before);
    } catch (Rejection e) {
      throw new Rejection(
          e.code(),
          e.getMessage()
              + " A deleted row must keep these fields: in PostgreSQL, set REPLICA IDENTITY FULL.");
    }
  }

  /** An update that moves a row to another series or period withdraws the one that it had. */
  private static List<Release> updated(Row before, Release now, RowMapping mapping) {
    try {
      Release old = mapping.withdrawal(before);
      return old.series().equals(now.series()) && samePeriod(old, now)
          ? List.of(now)
          : List.of(old, now);
    } catch (Rejection e) {
      // Databases need not tell what a row held before.
      return List.of(now);
    }
  }

  private static boolean samePeriod(Release old, Release now) {
    Stamp was = old.observations().get(0).period();
    Stamp is = now.observations().get(0).period();
    Frequency frequency = now.frequency();
    if (frequency == null) {
      return was.equals(is);
    }
    Timeline timeline = Timeline.through(frequency, is);
    return timeline.period(was) == timeline.period(is);
  }
}
