package io.cyclestream.wire;

import static io.cyclestream.wire.JsonBytes.ascii;
import static io.cyclestream.wire.JsonBytes.field;

import io.cyclestream.monitor.Estimate;

/** The record of the {@code estimates} topic. */
public final class EstimateJson {
  private static final byte[] SERIES = ascii("{\"series\":");
  private static final byte[] PERIOD = field("period");
  private static final byte[] VINTAGE = field("vintage");
  private static final byte[] KIND = field("kind");
  private static final byte[] CAUSE = field("cause");
  private static final byte[] OBSERVED = field("observed");
  private static final byte[] PREVIOUS = field("previous");
  private static final byte[] ADJUSTED = field("adjusted");
  private static final byte[] VALUE = field("value");
  private static final byte[] EXCLUDED = ascii(",\"excluded\":true");
  private static final byte[] SUSPECT = field("suspect");
  private static final byte[] FILTERS = field("filters");
  private static final byte[] TREND = ascii("\"trend\":");
  private static final byte[] CYCLE = field("cycle");

  private EstimateJson() {}

  public static byte[] write(Estimate estimate) {
    JsonBytes out =
        new JsonBytes(200 + estimate.series().length() + 72 * estimate.labels().size())
            .text(SERIES, estimate.series())
            .text(PERIOD, estimate.timeline().format(estimate.period()))
            .text(VINTAGE, estimate.vintage())
            .text(KIND, estimate.kind())
            .text(CAUSE, estimate.cause())
            .number(OBSERVED, estimate.observed())
            .number(PREVIOUS, estimate.previous())
            .number(ADJUSTED, estimate.adjusted())
            .number(VALUE, estimate.value());
    if (estimate.excluded()) {
      out.raw(EXCLUDED);
    }
    out.text(SUSPECT, estimate.suspect()).raw(FILTERS).raw('{');
    boolean first = true;
    for (int i = 0; i < estimate.labels().size(); i++) {
      if (Double.isFinite(estimate.trend(i))) {
        (first ? out : out.raw(',')).text(estimate.labels().get(i)).raw(':').raw('{');
        out.number(TREND, estimate.trend(i)).number(CYCLE, estimate.cycle(i)).raw('}');
        first = false;
      }
    }
    return out.raw('}').raw('}').toArray();
  }
}
