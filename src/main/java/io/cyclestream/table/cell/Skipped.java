package io.cyclestream.table.cell;

/** A row, column, sheet or series that gave no values. */
public record Skipped(String where, String text, String reason) {}
