package io.cyclestream.wire;

import io.cyclestream.series.Rejection;
import io.cyclestream.series.Text;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The record of the {@code rejects} topic. */
public final class RejectJson {
  private static final int LONGEST_TEXT = 2000;

  private RejectJson() {}

  /**
   * Describes a rejection.
   *
   * @param origin null where no record of a topic is at fault
   * @param record its bytes, of which the start is kept
   */
  public static byte[] write(
      Rejection rejection,
      @Nullable String series,
      @Nullable Origin origin,
      byte @Nullable [] record) {
    return Json.bytes(
        out -> {
          out.writeStartObject();
          Json.text(out, "series", series);
          Json.text(out, "code", rejection.code());
          Json.text(
              out, "reason", Text.shorten(String.valueOf(rejection.getMessage()), LONGEST_TEXT));
          if (origin != null) {
            out.writeStringField("topic", origin.topic());
            out.writeNumberField("partition", origin.partition());
            out.writeNumberField("offset", origin.offset());
          }
          if (record != null) {
            int length = Math.min(record.length, LONGEST_TEXT);
            out.writeStringField("text", new String(record, 0, length, StandardCharsets.UTF_8));
            if (length < record.length) {
              out.writeBooleanField("truncated", true);
            }
          }
          out.writeEndObject();
        });
  }
}
