package io.cyclestream.wire;

/** Where a record was first read. */
public record Origin(String topic, int partition, long offset) {}
