package io.cyclestream.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.cyclestream.monitor.Estimate;
import io.cyclestream.series.Cause;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Timeline;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EstimateJsonTest {
  @ParameterizedTest
  @ValueSource(strings = {"gdp", "a\"b", "a\\b", "a\tb\u0001", "Zürich \u007f 日本 😀"})
  void anyTextAndNumberIsWrittenAsJacksonWritesIt(String text) {
    String sentence = text.repeat(200);
    Estimate estimate =
        new Estimate(
            text,
            Timeline.of(Frequency.MONTHLY),
            2024 * 12,
            null,
            Estimate.Kind.RESTATED,
            Cause.REVISION,
            1e-300,
            Double.NaN,
            -0.0,
            12_345_678.9,
            true,
            sentence,
            List.of("none", text, "cf"),
            new double[] {Double.NaN, 0.1, -2});

    byte[] expected =
        Json.bytes(
            out -> {
              out.writeStartObject();
              out.writeStringField("series", text);
              out.writeStringField("period", "2024-01");
              out.writeStringField("kind", "restated");
              out.writeStringField("cause", "revision");
              out.writeNumberField("observed", 1e-300);
              out.writeNumberField("adjusted", -0.0);
              out.writeNumberField("value", 12_345_678.9);
              out.writeBooleanField("excluded", true);
              out.writeStringField("suspect", sentence);
              out.writeObjectFieldStart("filters");
              for (String label : List.of(text, "cf")) {
                double cycle = label.equals("cf") ? -2 : 0.1;
                out.writeObjectFieldStart(label);
                out.writeNumberField("trend", 12_345_678.9 - cycle);
                out.writeNumberField("cycle", cycle);
                out.writeEndObject();
              }
              out.writeEndObject();
              out.writeEndObject();
            });
    assertThat(new String(EstimateJson.write(estimate), UTF_8))
        .isEqualTo(new String(expected, UTF_8));
  }
}
