package io.cyclestream.table.cell;

/**
 * One thing that was worked out from the file.
 *
 * @param flag what overrides it; empty if nothing needs to
 */
public record Guess(String topic, String choice, String reason, String flag) {}
