package io.cyclestream.wire;

import io.cyclestream.alert.Alert;

/** The records of the alerts topic, as {@code config/schemas/alert.schema.json} describes them. */
public final class AlertJson {
  private AlertJson() {}

  public static byte[] write(Alert alert) {
    return Json.bytes(
        out -> {
          out.writeStartObject();
          out.writeStringField("id", alert.id());
          out.writeStringField("series", alert.series());
          out.writeStringField("rule", alert.rule());
          out.writeStringField("filter", alert.filter());
          Json.text(out, "kind", alert.kind());
          Json.text(out, "status", alert.status());
          Json.text(out, "period", alert.period());
          Json.text(out, "detected", alert.detected());
          Json.text(out, "vintage", alert.vintage());
          Json.number(out, "cycle", alert.cycle());
          out.writeBooleanField("historical", alert.historical());
          Json.text(out, "cause", alert.cause());
          out.writeStringField("message", alert.message());
          Json.text(out, "suspect", alert.suspect());
          Json.flag(out, "correction", alert.correction());
          if (!alert.members().isEmpty()) {
            out.writeArrayFieldStart("members");
            for (String member : alert.members()) {
              out.writeString(member);
            }
            out.writeEndArray();
          }
          out.writeEndObject();
        });
  }
}
