package io.cyclestream.wire;

import com.fasterxml.jackson.core.JsonGenerator;
import io.cyclestream.nowcast.Nowcast;
import io.cyclestream.nowcast.Nowcast.Forecast;
import io.cyclestream.nowcast.Nowcast.Interval;
import io.cyclestream.nowcast.Nowcast.Outlook;
import io.cyclestream.nowcast.Reading;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;

/**
 * The records of the nowcasts topic, as {@code config/schemas/nowcast.schema.json} describes them.
 */
public final class NowcastJson {
  private NowcastJson() {}

  public static byte[] write(Nowcast nowcast) {
    String[] periods = new String[nowcast.ahead().size()];
    Arrays.setAll(periods, h -> nowcast.timeline().format(nowcast.period() + 1 + h));
    return Json.bytes(
        out -> {
          out.writeStartObject();
          out.writeStringField("series", nowcast.series());
          out.writeStringField("period", nowcast.timeline().format(nowcast.period()));
          Json.text(out, "vintage", nowcast.vintage());
          out.writeNumberField("value", nowcast.value());
          out.writeArrayFieldStart("ahead");
          for (int h = 0; h < periods.length; h++) {
            out.writeStartObject();
            out.writeStringField("period", periods[h]);
            out.writeNumberField("value", nowcast.ahead().get(h).doubleValue());
            if (h < nowcast.observed().size()) {
              out.writeNumberField("observed", nowcast.observed().get(h).doubleValue());
            }
            out.writeEndObject();
          }
          out.writeEndArray();
          out.writeObjectFieldStart("filters");
          for (Map.Entry<String, Outlook> filter : nowcast.filters().entrySet()) {
            out.writeObjectFieldStart(filter.getKey());
            write(out, filter.getValue(), periods);
            out.writeEndObject();
          }
          out.writeEndObject();
          if (nowcast.basket() != null) {
            BasketJson.writeFields(out, nowcast.basket());
          }
          out.writeEndObject();
        });
  }

  private static void write(JsonGenerator out, Outlook outlook, String[] periods)
      throws IOException {
    out.writeNumberField("trend", outlook.trend());
    out.writeNumberField("cycle", outlook.cycle());
    write(out, outlook.reading());
    if (outlook.hindsight() != null) {
      out.writeObjectFieldStart("hindsight");
      write(out, outlook.hindsight());
      out.writeEndObject();
    }
    out.writeArrayFieldStart("ahead");
    for (int h = 0; h < outlook.ahead().size(); h++) {
      Forecast forecast = outlook.ahead().get(h);
      out.writeStartObject();
      out.writeStringField("period", periods[h]);
      out.writeNumberField("trend", forecast.trend());
      out.writeNumberField("cycle", forecast.cycle());
      write(out, forecast.interval());
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  /** The fields of a reading, as an object of their own. */
  public static byte[] write(Reading reading) {
    return Json.bytes(
        out -> {
          out.writeStartObject();
          write(out, reading);
          out.writeEndObject();
        });
  }

  private static void write(JsonGenerator out, Reading reading) throws IOException {
    Json.text(out, "phase", reading.phase());
    Json.text(out, "direction", reading.direction());
    if (!Double.isNaN(reading.sigmas())) {
      out.writeNumberField("sigmas", reading.sigmas());
    }
    if (reading.noise()) {
      out.writeBooleanField("noise", true);
    }
  }

  private static void write(JsonGenerator out, Interval interval) throws IOException {
    out.writeNumberField("low", interval.low());
    out.writeNumberField("high", interval.high());
  }
}
