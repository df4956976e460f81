package io.cyclestream.stream.store;

/**
 * What a partition knows of itself.
 *
 * @param partitions how many the series were spread over
 * @param sequence no lower than that of any series since deleted
 * @param nowcastThrough a series whose sequence number is no higher has had its nowcast published
 */
public record PartitionState(int partitions, long sequence, long nowcastThrough) {}
