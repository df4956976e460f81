package io.cyclestream.backtest;

import io.cyclestream.alert.Alert;
import io.cyclestream.prepare.PreparedSeries;
import io.cyclestream.series.Timeline;
import java.util.List;
import java.util.Map;

/**
 * The backtest of one series.
 *
 * @param vintages how many the file has; 0 if it has only the newest values
 * @param span the periods that were replayed for scoring
 * @param alertSpan the part of them in which alerts and events were counted
 * @param tracks by filter label
 * @param downswings from each reference or hindsight peak to its trough
 * @param heard every alert record, in order
 */
public record Result(
    String series,
    Timeline timeline,
    int vintages,
    Span span,
    Span alertSpan,
    List<EstimateScore> estimates,
    List<ForecastScore> forecasts,
    List<AlertScore> alerts,
    Map<String, Track> tracks,
    List<Span> downswings,
    List<Alert> heard,
    PreparedSeries values) {}
