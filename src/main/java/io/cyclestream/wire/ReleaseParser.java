package io.cyclestream.wire;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Labels;
import io.cyclestream.series.Observation;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Rejection.Code;
import io.cyclestream.series.Release;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Text;
import io.cyclestream.series.Transform;
import io.cyclestream.series.Vintage;
import io.cyclestream.wire.ReleaseRecord.Split;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads one observations record. It coerces nothing: a field has its type or the record fails. */
final class ReleaseParser {
  private static final List<String> FIELDS =
      List.of(
          "period",
          "value",
          "series",
          "vintage",
          "frequency",
          "replace",
          "observations",
          "transform",
          "split");

  /** Any record could hold fields of these names before they meant anything, so none is refused. */
  private static final Set<String> OPTIONAL =
      Set.of("title", "units", "source", "backfill", "confirmed", "undoDigest");

  private final JsonParser in;
  private @Nullable String series;
  private @Nullable Frequency frequency;
  private @Nullable Vintage vintage;
  private @Nullable Transform transform;
  private @Nullable Split split;
  private @Nullable List<Observation> observations;
  private boolean replace;
  private Labels labels = Labels.NONE;
  private boolean backfill;
  private boolean confirmed;
  private boolean ruleTransform;
  private @Nullable String undo;

  ReleaseParser(JsonParser in) {
    this.in = in;
  }

  ReleaseRecord read(@Nullable String key) throws IOException {
    if (in.nextToken() != JsonToken.START_OBJECT) {
      in.skipChildren();
      throw new Rejection(
          Code.BAD_JSON,
          "The record is not a JSON object. Expected {\"period\": \"2024-Q3\", \"value\": 1.5}.");
    }
    Observation single = object(true);
    if (in.nextToken() != null) {
      throw new Rejection(
          Code.BAD_JSON,
          "The record holds more than one JSON value. Send each in a record of its own.");
    }
    if (single != null && observations != null) {
      throw new Rejection(
          Code.BAD_RECORD,
          "The record has both \"period\" and \"observations\". Give one of them.");
    }
    List<Observation> all = single != null ? List.of(single) : observations;
    if (all == null) {
      throw new Rejection(
          Code.BAD_RECORD, "The record needs \"period\" and \"value\", or \"observations\".");
    }
    return new ReleaseRecord(
        new Release(
            id(key),
            frequency,
            vintage,
            replace,
            all,
            transform,
            labels,
            backfill,
            confirmed,
            ruleTransform,
            undo),
        split);
  }

  private String id(@Nullable String key) {
    if (key != null && series != null && !key.equals(series)) {
      throw new Rejection(
          Code.BAD_ID,
          "The key is %s but \"series\" is %s. Make them the same, or give only one."
              .formatted(Text.quote(key), Text.quote(series)));
    }
    String id = key != null ? key : series;
    if (id == null) {
      throw new Rejection(
          Code.BAD_ID, "The record names no series. Give it a key, or a \"series\" field.");
    }
    return id;
  }

  /** Reads the rest of an object, and returns its own period and value if it has them. */
  private @Nullable Observation object(boolean top) throws IOException {
    Stamp period = null;
    Double value = null;
    int seen = 0;
    for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
      in.nextToken();
      int field = FIELDS.indexOf(name);
      if (field < 0 || (field > 1 && !top)) {
        if (top && OPTIONAL.contains(name)) {
          optional(name);
        }
        in.skipChildren();
        continue;
      }
      if ((seen & (1 << field)) != 0) {
        throw new Rejection(Code.BAD_RECORD, "\"" + name + "\" is given twice. Keep one.");
      }
      seen |= 1 << field;
      if (field == 0) {
        period = period();
      } else if (field == 1) {
        value = value();
      } else if (in.currentToken() != JsonToken.VALUE_NULL) {
        heading(name);
      }
    }
    if (period != null && value == null) {
      throw new Rejection(
          Code.BAD_VALUE, period + " has no \"value\". Give a number, or null to withdraw it.");
    }
    if (period == null && (value != null || !top)) {
      throw new Rejection(
          Code.BAD_PERIOD, "An observation has no \"period\". Give one such as \"2024-Q3\".");
    }
    return period == null || value == null ? null : new Observation(period, value);
  }

  private void heading(String name) throws IOException {
    switch (name) {
      case "series" -> series = text(name, Code.BAD_ID);
      case "vintage" -> vintage = Vintage.parse(text(name, Code.BAD_VINTAGE));
      case "frequency" -> frequency = Frequency.parse(text(name, Code.BAD_FREQUENCY));
      case "transform" -> transform(text(name, Code.BAD_TRANSFORM));
      case "observations" -> observations = observations();
      case "split" -> split = split();
      default -> {
        expect(in.currentToken().isBoolean(), Code.BAD_RECORD, "\"replace\" must be true or false");
        replace = in.getBooleanValue();
      }
    }
  }

  private void optional(String name) throws IOException {
    String text = in.currentToken() == JsonToken.VALUE_STRING ? in.getText() : null;
    switch (name) {
      case "title" -> labels = new Labels(text, null, null).over(labels);
      case "units" -> labels = new Labels(null, text, null).over(labels);
      case "source" -> labels = new Labels(null, null, text).over(labels);
      case "undoDigest" -> undo = text;
      case "backfill" -> backfill = in.currentToken() == JsonToken.VALUE_TRUE;
      default -> confirmed = in.currentToken() == JsonToken.VALUE_TRUE;
    }
  }

  private List<Observation> observations() throws IOException {
    expect(in.isExpectedStartArrayToken(), Code.BAD_RECORD, "\"observations\" must be a list");
    List<Observation> list = new ArrayList<>();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      expect(
          in.isExpectedStartObjectToken(),
          Code.BAD_RECORD,
          "Each observation must be an object with \"period\" and \"value\"");
      list.add(object(false));
    }
    return list;
  }

  private Stamp period() throws IOException {
    JsonToken token = in.currentToken();
    Stamp stamp =
        token == JsonToken.VALUE_STRING || token == JsonToken.VALUE_NUMBER_INT
            ? Stamp.parse(in.getText()).orElse(null)
            : null;
    if (stamp == null) {
      throw new Rejection(
          Code.BAD_PERIOD,
          Text.quote(in.getText())
              + " is not a period. Expected one such as 2024, 2024-Q3, 2024-07 or 2024-07-05.");
    }
    return stamp;
  }

  private double value() throws IOException {
    if (in.currentToken() == JsonToken.VALUE_NULL) {
      return Double.NaN;
    }
    expect(
        in.currentToken().isNumeric() && Double.isFinite(in.getDoubleValue()),
        Code.BAD_VALUE,
        "\"value\" must be a finite number without quotes, or null to withdraw the period");
    return in.getDoubleValue();
  }

  private Split split() throws IOException {
    String shape =
        "\"split\" must have an \"id\" of up to 64 characters, and \"part\" from 1 to \"parts\" (at most "
            + ReleaseJson.MOST_PARTS
            + ")";
    expect(in.isExpectedStartObjectToken(), Code.BAD_PART, shape);
    String id = "";
    int part = 0;
    int parts = 0;
    for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
      boolean whole = in.nextToken() == JsonToken.VALUE_NUMBER_INT;
      switch (name) {
        case "id" -> id = text(name, Code.BAD_PART);
        case "part" -> part = whole ? in.getIntValue() : 0;
        case "parts" -> parts = whole ? in.getIntValue() : 0;
        default -> {}
      }
      in.skipChildren();
    }
    if (id.isEmpty()
        || id.length() > 64
        || part < 1
        || part > parts
        || parts > ReleaseJson.MOST_PARTS) {
      throw new Rejection(Code.BAD_PART, shape + ".");
    }
    return new Split(id, part, parts);
  }

  private void transform(String text) {
    try {
      ruleTransform = text.equals(Release.RULE_TRANSFORM);
      transform = ruleTransform ? null : Transform.parse(text);
    } catch (BadInputException e) {
      throw new Rejection(Code.BAD_TRANSFORM, String.valueOf(e.getMessage()));
    }
  }

  private String text(String name, Code code) throws IOException {
    if (in.currentToken() != JsonToken.VALUE_STRING) {
      expect(false, code, "\"" + name + "\" must be text in quotes");
    }
    return in.getText();
  }

  private void expect(boolean holds, Code code, String rule) throws IOException {
    if (!holds) {
      throw new Rejection(code, rule + ", not " + Text.quote(in.getText()) + ".");
    }
  }
}
