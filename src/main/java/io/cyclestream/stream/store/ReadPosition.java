package io.cyclestream.stream.store;

/**
 * How far a store has read its partition of a topic.
 *
 * @param topicId Kafka's id of the topic, which a new topic of the same name does not share
 * @param next the offset after the last record that was read
 */
public record ReadPosition(String topicId, long next) {}
