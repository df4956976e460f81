package io.cyclestream.stream.store;

/**
 * What a partition knows of itself.
 *
 * @param partitions how many the series were spread over
 * @param revision no lower than that of any series since deleted
 * @param nowcastThrough a series whose revision is no higher has had its nowcast published
 */
public record Checkpoint(int partitions, long revision, long nowcastThrough) {}
