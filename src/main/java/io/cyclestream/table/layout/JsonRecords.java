package io.cyclestream.table.layout;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Labels;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Text;
import io.cyclestream.series.Transform;
import io.cyclestream.series.Vintage;
import io.cyclestream.table.cell.Notes;
import io.cyclestream.table.cell.Numbers;
import io.cyclestream.table.cell.ReadException;
import io.cyclestream.table.layout.SeriesDraft.Entry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads records of the observations topic, where a later record revises an earlier one. */
final class JsonRecords {

  private final Map<String, SeriesDraft> drafts = new LinkedHashMap<>();
  private final Map<String, List<Entry>> entries = new HashMap<>();
  private final Map<String, Vintage> newest = new LinkedHashMap<>();
  private final String stem;
  private final Notes notes;

  private JsonRecords(String stem, Notes notes) {
    this.stem = stem;
    this.notes = notes;
  }

  static DraftsById read(List<?> items, String stem, Notes notes) {
    JsonRecords records = new JsonRecords(stem, notes);
    for (int i = 0; i < items.size(); i++) {
      try {
        records.add(object(items.get(i)), i + 1);
      } catch (ReadException e) {
        throw e;
      } catch (BadInputException e) {
        throw notes.fault(i + 1, String.valueOf(e.getMessage()));
      }
    }
    records.drafts.forEach(
        (id, draft) -> {
          List<Entry> own = records.entries.getOrDefault(id, List.of());
          draft.add(own.size(), (entries, faults) -> own.forEach(entries));
        });
    notes.guess("shape", "records", "they are records of the observations topic", "");
    return new DraftsById("records", List.copyOf(records.drafts.values()));
  }

  private void add(Map<?, ?> record, int number) {
    String named = text(record, "series");
    String id = Release.checkId(named.isEmpty() ? stem : named);
    List<Entry> own = entries.computeIfAbsent(id, key -> new ArrayList<>());
    SeriesDraft draft =
        drafts.computeIfAbsent(id, key -> new SeriesDraft(key, notes, SeriesDraft.Source.RECORDS));
    Labels labels =
        new Labels(label(record, "title"), label(record, "units"), label(record, "source"))
            .over(draft.labels());
    draft.labels = () -> labels;
    if (!text(record, "frequency").isEmpty()) {
      Frequency frequency = Frequency.parse(text(record, "frequency"));
      if (draft.frequency != null && !draft.frequency.equals(frequency)) {
        throw bad("The frequency is " + frequency + " here and " + draft.frequency + " before.");
      }
      draft.frequency = frequency;
    }
    if (!text(record, "vintage").isEmpty()) {
      newest.put(id, Vintage.parse(text(record, "vintage")));
    }
    if (!text(record, "transform").isEmpty()) {
      draft.transform = Transform.parse(text(record, "transform"));
    }
    Object listed = record.get("observations");
    if (listed != null && !(listed instanceof List)) {
      throw bad("\"observations\" must be a list.");
    }
    List<?> observations = listed instanceof List<?> list ? list : List.of(record);
    if (isReplace(record)) {
      draft.replacing.add(number);
      // The record is the whole series even if it has no values, so it must leave an entry.
      if (!own.isEmpty()) {
        own.add(new Entry(own.get(0).period(), Double.NaN, number, newest.get(id), null));
      }
    }
    for (Object item : observations) {
      Map<?, ?> observation = object(item);
      String period = text(observation, "period");
      Stamp stamp =
          Stamp.parse(period)
              .orElseThrow(() -> bad(Text.quote(period) + " is not a period, such as 2024-Q3."));
      own.add(new Entry(stamp, value(observation.get("value")), number, newest.get(id), null));
    }
  }

  private static boolean isReplace(Map<?, ?> record) {
    String replace = text(record, "replace");
    if (!List.of("", "true", "false").contains(replace)) {
      throw bad("\"replace\" must be true or false.");
    }
    return replace.equals("true");
  }

  private static double value(@Nullable Object value) {
    if (!(value instanceof String text)) {
      throw bad("An observation needs a \"value\": a number, or null to withdraw its period.");
    }
    double number = Numbers.plain(text, '.');
    if (!Double.isFinite(number) && !Numbers.isMissing(text)) {
      throw bad(Text.quote(text) + " is not a number.");
    }
    return number;
  }

  private static Map<?, ?> object(Object item) {
    if (item instanceof Map<?, ?> object) {
      return object;
    }
    throw bad("Expected an object with a \"period\" and a \"value\".");
  }

  private static String text(Map<?, ?> object, String key) {
    Object value = object.get(key);
    if (value != null && !(value instanceof String)) {
      throw bad(Text.quote(key) + " cannot be a list or an object.");
    }
    return value == null ? "" : value.toString();
  }

  private static @Nullable String label(Map<?, ?> record, String key) {
    return record.get(key) instanceof String text ? text : null;
  }

  private static Rejection bad(String reason) {
    return new Rejection(Rejection.Code.BAD_RECORD, reason);
  }
}
