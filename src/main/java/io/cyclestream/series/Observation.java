package io.cyclestream.series;

/**
 * One period's value as it was published.
 *
 * @param value a finite number, or NaN to withdraw the period
 */
@Internal
public record Observation(Stamp period, double value) {}
