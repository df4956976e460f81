package io.cyclestream.wire;

import com.fasterxml.jackson.core.JsonGenerator;
import io.cyclestream.nowcast.BasketOutlook;
import io.cyclestream.nowcast.BasketOutlook.Gap;
import io.cyclestream.nowcast.BasketOutlook.News;
import io.cyclestream.nowcast.BasketOutlook.Omission;
import io.cyclestream.nowcast.BasketOutlook.Quarter;
import java.io.IOException;
import java.util.Map;

/** The fields that a basket adds to a record of the nowcasts topic. */
final class BasketJson {
  private BasketJson() {}

  static void writeFields(JsonGenerator out, BasketOutlook basket) throws IOException {
    out.writeArrayFieldStart("target");
    for (Quarter quarter : basket.target()) {
      write(out, quarter);
    }
    out.writeEndArray();
    out.writeArrayFieldStart("omitted");
    for (Omission omission : basket.omitted()) {
      out.writeStartObject();
      out.writeStringField("series", omission.series());
      out.writeStringField("reason", omission.reason());
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  private static void write(JsonGenerator out, Quarter quarter) throws IOException {
    out.writeStartObject();
    out.writeStringField("series", quarter.series());
    out.writeStringField("period", quarter.period());
    out.writeNumberField("growth", quarter.growth());
    out.writeNumberField("low", quarter.low());
    out.writeNumberField("high", quarter.high());
    out.writeNumberField("value", quarter.value());
    out.writeObjectFieldStart("filters");
    for (Map.Entry<String, Gap> filter : quarter.filters().entrySet()) {
      out.writeObjectFieldStart(filter.getKey());
      out.writeNumberField("trend", filter.getValue().trend());
      out.writeNumberField("cycle", filter.getValue().cycle());
      out.writeEndObject();
    }
    out.writeEndObject();
    if (quarter.previous() != null) {
      out.writeNumberField("previous", quarter.previous());
    }
    out.writeArrayFieldStart("news");
    for (News news : quarter.news()) {
      out.writeStartObject();
      out.writeStringField("series", news.series());
      out.writeNumberField("growth", news.growth());
      out.writeEndObject();
    }
    out.writeEndArray();
    out.writeEndObject();
  }
}
