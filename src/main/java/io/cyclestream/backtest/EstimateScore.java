package io.cyclestream.backtest;

import io.cyclestream.backtest.Recording.Said;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/**
 * How far one filter's real-time cycle was from hindsight. A figure that has no meaning is NaN.
 *
 * @param signAgreement the share of periods that were put on the right side of the trend
 * @param revision the root mean square of hindsight less real time
 * @param revisionRatio the same over the root mean square of the hindsight cycle
 * @param coverage the share of the hindsight intervals that held the hindsight cycle
 */
public record EstimateScore(
    String filter,
    int periods,
    double correlation,
    double signAgreement,
    double revision,
    double revisionRatio,
    double coverage) {

  static EstimateScore of(
      String filter, Track track, List<Said> nowcasts, Span span, double noise) {
    long[] periods =
        LongStream.rangeClosed(span.from(), span.to())
            .filter(period -> Double.isFinite(track.hindsight(period) - track.realTime(period)))
            .toArray();
    double[] then = Arrays.stream(periods).mapToDouble(track::realTime).toArray();
    double[] now = Arrays.stream(periods).mapToDouble(track::hindsight).toArray();
    double[] revisions = new double[periods.length];
    Arrays.setAll(revisions, t -> now[t] - then[t]);
    double size = rootMeanSquare(now);
    double revision = rootMeanSquare(revisions);
    double coverage =
        nowcasts.stream()
            .filter(
                said -> span.holds(said.period()) && !Double.isNaN(track.hindsight(said.period())))
            .filter(said -> said.hindsight() != null)
            .mapToInt(
                said ->
                    Objects.requireNonNull(said.hindsight()).covers(track.hindsight(said.period()))
                        ? 1
                        : 0)
            .average()
            .orElse(Double.NaN);
    if (periods.length < 3 || !(size > noise)) {
      return new EstimateScore(
          filter, periods.length, Double.NaN, Double.NaN, revision, Double.NaN, coverage);
    }
    int agreeing = 0;
    for (int t = 0; t < periods.length; t++) {
      agreeing += (then[t] < 0) == (now[t] < 0) ? 1 : 0;
      then[t] /= size;
      now[t] /= size;
    }
    return new EstimateScore(
        filter,
        periods.length,
        new PearsonsCorrelation().correlation(then, now),
        (double) agreeing / periods.length,
        revision,
        revision / size,
        coverage);
  }

  /** NaN for no numbers. No square overflows, however large they are. */
  static double rootMeanSquare(double[] numbers) {
    return Arrays.stream(numbers).reduce(0, Math::hypot) / Math.sqrt(numbers.length);
  }
}
