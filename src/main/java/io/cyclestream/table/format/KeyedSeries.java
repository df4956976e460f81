package io.cyclestream.table.format;

import io.cyclestream.series.Labels;
import java.util.List;

/**
 * One series of a data cube, as text.
 *
 * @param id the codes of its dimensions, joined by dots
 * @param frequency the code of that dimension; empty if there is none
 * @param edition when it was published, if a dimension says; else empty
 * @param values one for each of the periods
 */
public record KeyedSeries(
    String id,
    Labels labels,
    String frequency,
    String edition,
    List<String> periods,
    List<String> values) {}
