package io.cyclestream.monitor;

import io.cyclestream.alert.Alert;

/** What the log of releases keeps of an {@link Alert}, in the words of its record. */
public record AlertStep(
    String id,
    String rule,
    String filter,
    String kind,
    String status,
    String period,
    String detected) {
  static AlertStep of(Alert alert) {
    return new AlertStep(
        alert.id(),
        alert.rule(),
        String.valueOf(alert.filter()),
        alert.kind().toString(),
        alert.status().toString(),
        alert.period().toString(),
        alert.detected().toString());
  }
}
