/**
 * The Kafka Streams topology. {@link io.cyclestream.stream.CycleTopology} builds it, alone or
 * inside an application of your own.
 */
@NullMarked
package io.cyclestream.stream;

import org.jspecify.annotations.NullMarked;
