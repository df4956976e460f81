package io.cyclestream.wire;

import com.fasterxml.jackson.core.JsonGenerator;
import io.cyclestream.monitor.Estimate;
import java.io.IOException;

/** The record of the {@code estimates} topic. */
public final class EstimateJson {
  private EstimateJson() {}

  public static byte[] write(Estimate estimate) {
    return Json.bytes(out -> write(out, estimate));
  }

  private static void write(JsonGenerator out, Estimate estimate) throws IOException {
    out.writeStartObject();
    out.writeStringField("series", estimate.series());
    out.writeStringField("period", estimate.timeline().format(estimate.period()));
    Json.text(out, "vintage", estimate.vintage());
    Json.text(out, "kind", estimate.kind());
    Json.text(out, "cause", estimate.cause());
    Json.number(out, "observed", estimate.observed());
    Json.number(out, "previous", estimate.previous());
    Json.number(out, "adjusted", estimate.adjusted());
    Json.number(out, "value", estimate.value());
    Json.flag(out, "excluded", estimate.excluded());
    Json.text(out, "suspect", estimate.suspect());
    out.writeObjectFieldStart("filters");
    for (int i = 0; i < estimate.labels().size(); i++) {
      if (!Double.isNaN(estimate.cycle(i))) {
        out.writeObjectFieldStart(estimate.labels().get(i));
        out.writeNumberField("trend", estimate.trend(i));
        out.writeNumberField("cycle", estimate.cycle(i));
        out.writeEndObject();
      }
    }
    out.writeEndObject();
    out.writeEndObject();
  }
}
